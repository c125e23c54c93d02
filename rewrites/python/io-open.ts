import { callOf, defineRewrite, replace, safeUnless } from '../../src/engine/api/index.js';
import { isBuiltinAt } from './shared/values.js';

// Once either is replaced, they are two functions.
const PATCHES_OPEN =
  /\b(builtins|__builtin__|__builtins__|io)(\.open\s*=|\.open['"]|,\s*['"]open['"])/;

export default defineRewrite({
  id: 'io-open',
  why: 'io.open is the builtin open in Python 3.',
  looksAt: { names: ['io.open'] },
  check(node, file) {
    if (!callOf(node) || !isBuiltinAt('open', node, file)) return undefined;
    const isPatched = file.once(PATCHES_OPEN, () => PATCHES_OPEN.test(file.source.text));
    const isPrivate = node.text.startsWith('_');
    const risk =
      isPrivate && 'A private alias of io suggests that its `open` is meant, and not the builtin.';
    return isPatched ? undefined : safeUnless(risk, replace(node, 'open'));
  },
});
