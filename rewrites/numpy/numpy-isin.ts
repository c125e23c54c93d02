import {
  argumentsOf,
  callOf,
  defineRewrite,
  insertAfter,
  isLiteral,
  manual,
  ref,
  replace,
  safeUnless,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { riskOfDispatch } from './shared/dispatch.js';

const PARAMETERS = { ar1: 'element', ar2: 'test_elements' };

function isFlat(value: Node, file: PythonFile): boolean {
  if (value.is('list', 'tuple')) return value.children.every(isLiteral);
  const callee = value.get('function');
  return (
    file.refersTo(callee, 'numpy.arange', 'numpy.ravel', 'builtins.range') ||
    /^(ravel|flatten)$/.test(callee?.get('attribute')?.text ?? '')
  );
}

/** Whether what is done to the result shows no difference of shape. */
function ignoresShape(call: Node, file: PythonFile): boolean {
  const outer = call.parent?.is('argument_list') ? call.parent.parent : call.parent?.parent;
  if (!outer?.is('call')) return false;
  const method = call.parent?.get('attribute')?.text ?? '';
  const { length } = argumentsOf(outer).all;
  return (
    /^(reshape|ravel|flatten)$/.test(method) ||
    (/^(any|all|sum)$/.test(method) && length === 0) ||
    (length === 1 && file.refersTo(outer.get('function'), 'numpy.any', 'numpy.all', 'numpy.sum'))
  );
}

export default defineRewrite({
  id: 'numpy-isin',
  why: 'isin replaces in1d.',
  requires: { numpy: '1.13' },
  gone: '2.4',
  looksAt: { names: ['numpy.in1d'] },
  check(node, file) {
    const call = callOf(node);
    const args = call && argumentsOf(call);
    const element = args?.value('ar1', 0);
    if (!call || !args || !element || args.hasSplat)
      return manual('Use `np.isin`, which keeps the shape of its first argument.');
    const keywords = Object.entries(PARAMETERS).flatMap(([old, name]) => {
      const keyword = args.keywords.get(old)?.get('name');
      return keyword ? replace(keyword, name) : [];
    });
    const isSame = isFlat(element, file) || ignoresShape(call, file);
    const flatten = isSame ? [] : [insertAfter(call, '.ravel()')];
    return safeUnless(
      riskOfDispatch(node, 'numpy.isin', file),
      replace(node, ref('numpy.isin')),
      ...keywords,
      ...flatten,
    );
  },
});
