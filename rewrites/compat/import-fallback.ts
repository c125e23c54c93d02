import { defineRewrite, safe } from '../../src/engine/api/index.js';
import { runsOnlyOnTargets, unwrap } from '../shared/dead-code.js';
import { equalFallback, settleAttempt } from './shared/attempts.js';
import { outcomeOf } from './shared/outcomes.js';

/** For as long as these old names last, they only pass on the new ones. */
function modern(qualified: string): string {
  return qualified
    .replace(/^collections\.abc\./, 'collections.')
    .replace(/^pipes\.quote$/, 'shlex.quote')
    .replace(/^xml\.etree\.cElementTree\b/, 'xml.etree.ElementTree');
}

export default defineRewrite({
  id: 'import-fallback',
  why: 'Every supported Python takes the same side of this import fallback.',
  requires: { python: '3.3' },
  appliesTo: runsOnlyOnTargets,
  looksAt: { words: ['try'], phrase: /try:\s*(#.*\s+)*(import|from)\b/, nodes: ['try_statement'] },
  check(statement, file) {
    const settled = settleAttempt(statement, file);
    const fallback = settled ? undefined : equalFallback(statement, file, modern);
    return fallback?.children.every((child) => outcomeOf(child, file) === 'works')
      ? safe(unwrap(statement, fallback))
      : settled;
  },
});
