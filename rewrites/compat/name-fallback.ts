import { defineRewrite } from '../../src/engine/api/index.js';
import { runsOnlyOnTargets } from '../shared/dead-code.js';
import { settleAttempt } from './shared/attempts.js';

export default defineRewrite({
  id: 'name-fallback',
  why: 'Every supported Python takes the same side of this test for a name.',
  requires: { python: '3.3' },
  appliesTo: runsOnlyOnTargets,
  looksAt: {
    words: ['NameError', 'AttributeError'],
    phrase: /(?<=except[ (][\w, (]{0,60})/,
    nodes: ['try_statement'],
  },
  check(statement, file) {
    const isOfImport = /^(import|from)\b/.test(statement.get('body')?.text ?? '');
    return isOfImport ? undefined : settleAttempt(statement, file);
  },
});
