import {
  addArguments,
  defineRewrite,
  isLiteral,
  manual,
  memberVisitor,
  ref,
  replace,
  safeUnless,
  unwrapped,
} from '../../src/engine/api/index.js';
import { ARRAY } from './shared/arrays.js';
import { riskOfOwnDispatch } from './shared/dispatch.js';

export default defineRewrite({
  id: 'numpy-ptp',
  why: 'Arrays have lost their ptp method; the function stays.',
  requires: { numpy: '1.0' },
  gone: '2.0',
  ...memberVisitor({ names: ['ptp'], classes: ARRAY }, ({ node, receiver, call, args }, file) => {
    // An array as the first argument means the function of some module.
    const [first] = args.positional;
    if (first && !isLiteral(first) && !file.isInstance(receiver, ARRAY)) return undefined;
    if (!call) return manual('Use the function `np.ptp`.');
    return safeUnless(
      riskOfOwnDispatch(receiver, file),
      replace(node, ref('numpy.ptp')),
      addArguments(call, [unwrapped(receiver)], 0),
    );
  }),
});
