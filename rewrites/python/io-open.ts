import { callOf, defineRewrite, replace, safeUnless } from '../../src/engine/api/index.js';
import { isBuiltinAt } from './shared/spelling.js';

export default defineRewrite({
  id: 'io-open',
  why: 'io.open is the builtin open in Python 3.',
  looksAt: { names: ['io.open'] },
  check(node, file) {
    if (!callOf(node) || !isBuiltinAt('open', node, file)) return undefined;
    const isPrivate = node.text.startsWith('_');
    const risk =
      isPrivate && 'A private alias of io suggests that its `open` is meant, and not the builtin.';
    return safeUnless(risk, replace(node, 'open'));
  },
});
