import {
  argumentsOf,
  callOf,
  defineRewrite,
  manual,
  ref,
  removeElement,
  replace,
  safeUnless,
} from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'numpy-asarray',
  why: 'In NumPy 2, array(copy=False) raises where it used to copy.',
  requires: { numpy: '1.0' },
  gone: '2.0',
  looksAt: { names: ['numpy.array'], needs: ['copy', 'False'] },
  check(node, file) {
    const call = callOf(node);
    const args = call && argumentsOf(call);
    const copy = args?.keywords.get('copy');
    if (!args || !copy?.get('value')?.is('false')) return undefined;
    const mayBeMeant = file.supports({ numpy: '2.0' });
    const subok = args.value('subok');
    if (
      args.hasSplat ||
      args.keywords.has('ndmin') ||
      args.keywords.has('object') ||
      subok?.is('true', 'false') === false
    ) {
      return mayBeMeant
        ? undefined
        : manual('To copy only when needed, use `np.asarray`, or `copy=None` on NumPy 2.');
    }
    return safeUnless(
      mayBeMeant && 'On NumPy 2 this may be meant to raise rather than copy.',
      replace(node, ref(subok?.is('true') ? 'numpy.asanyarray' : 'numpy.asarray')),
      ...[copy, args.keywords.get('subok') ?? []].flat().map(removeElement),
    );
  },
});
