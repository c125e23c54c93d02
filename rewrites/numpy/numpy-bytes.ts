import {
  argumentsOf,
  callOf,
  defineRewrite,
  insertAfter,
  memberVisitor,
  ref,
  removeElement,
  renameMember,
  replace,
  safeUnless,
  stringValue,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ARRAY } from './shared/arrays.js';

const fromString: Visitor = {
  looksAt: { names: ['numpy.fromstring'] },
  check(node, file) {
    const call = callOf(node);
    if (!call) return undefined;
    const args = argumentsOf(call);
    const [data] = args.positional;
    const separator = args.value('sep', 3);
    if (!data || args.hasSplat || (separator && stringValue(separator) !== '')) return undefined;
    const next = call.parent?.get('attribute')?.text ?? '';
    const isCopied =
      /^(astype|copy|flatten|tolist)$/.test(next) &&
      !/\bcopy=/.test(call.parent?.parent?.text ?? '');
    return safeUnless(
      !file.isInstance(data, ['builtins.bytes', 'builtins.bytearray']) &&
        '`frombuffer` takes no `str`, and the code does not show that the data is bytes.',
      replace(node, ref('numpy.frombuffer')),
      ...(separator ? [removeElement(args.keywords.get('sep') ?? separator)] : []),
      ...(isCopied ? [] : [insertAfter(call, '.copy()')]),
    );
  },
};

export default defineRewrite({
  id: 'numpy-bytes',
  why: 'tobytes and frombuffer replace tostring and the binary mode of fromstring.',
  requires: { numpy: '1.9' },
  gone: '2.3',
  visitors: () => [
    fromString,
    memberVisitor(
      {
        names: ['tostring'],
        classes: ARRAY,
        lookAlikes: ['lxml', 'etree', 'PIL', 'pygame', 'Bio'],
      },
      (member, file) =>
        member.call && member.args.positional.every((order) => order.is('string'))
          ? renameMember(member, 'tobytes', file)
          : undefined,
    ),
  ],
});
