import {
  argumentsOf,
  callOf,
  defineRewrite,
  replace,
  safeUnless,
  stringValue,
  unsafe,
  type Visitor,
} from '../../src/engine/api/index.js';
import { mentions, methodVisitor, renameTo, type Change } from './shared/methods.js';

const ARRAY = 'array.array';
const returns = { [ARRAY]: ARRAY, 'struct.pack': 'builtins.bytes' };

const fromstring: Change = ({ name, values }, file) =>
  safeUnless(
    !file.isInstance(values?.[0], ['builtins.bytes', 'builtins.bytearray'], returns) &&
      '`frombytes` refuses text, which `fromstring` encoded.',
    replace(name, 'frombytes'),
  );

const typeCode: Visitor = {
  looksAt: { names: [ARRAY] },
  check(node, file) {
    const call = callOf(node);
    const code = call && argumentsOf(call).positional[0];
    if (!code || stringValue(code) !== 'u' || !file.supports({ python: '3.13' })) return undefined;
    const risk = 'On Windows an item grows from two bytes to four.';
    return { ...unsafe(risk, replace(code, file.literal('w'))), gone: '3.16' };
  },
};

export default defineRewrite({
  id: 'array-aliases',
  why: 'The array module drops tostring, fromstring and the type code u.',
  requires: { python: '3.2' },
  visitors: () => [
    methodVisitor(
      {
        classes: [ARRAY],
        returns,
        // XML libraries have functions of these names.
        isLikely: (receiver, file) =>
          mentions(file, 'array') &&
          !mentions(file, 'numpy', 'xml', 'lxml') &&
          file.qualifiedName(receiver) === undefined &&
          file.scopes.imports.some(({ imported }) => imported.module === 'array'),
      },
      { tostring: renameTo('tobytes'), fromstring },
      '3.9',
    ),
    typeCode,
  ],
});
