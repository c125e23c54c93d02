import { callOf, defineRewrite, ref, replace, safeUnless } from '../../src/engine/api/index.js';
import { isBuiltinAt } from './shared/spelling.js';

export default defineRewrite({
  id: 'io-open',
  why: 'io.open is the builtin open in Python 3.',
  looksAt: { names: ['io.open'] },
  check(node, file) {
    if (!callOf(node) || !isBuiltinAt('open', node, file)) return undefined;
    // Once either is replaced, they are two functions.
    const isPatchedHere = (name: string): boolean =>
      file.repository.patchOf(name)?.place.path === file.path;
    if (['io.open', 'builtins.open'].some(isPatchedHere)) return undefined;
    const isPrivate = node.text.startsWith('_');
    const risk =
      isPrivate && 'A private alias of io suggests that its `open` is meant, and not the builtin.';
    return safeUnless(risk, replace(node, ref('builtins.open')));
  },
});
