import {
  argumentsOf,
  callOf,
  defineRewrite,
  memberVisitor,
  renameMember,
  replace,
  stringValue,
  unsafe,
  withRisk,
  type MemberCheck,
  type Visitor,
} from '../../src/engine/api/index.js';
import { valuesPassed } from './shared/members.js';
import { mentions } from './shared/places.js';

const ARRAY = 'array.array';

const rename: MemberCheck = (member, file) => {
  if (member.name.text === 'tostring') return renameMember(member, 'tobytes', file);
  const finding = renameMember(member, 'frombytes', file);
  const isBytes = file.isInstance(valuesPassed(member)?.[0], [
    'builtins.bytes',
    'builtins.bytearray',
  ]);
  return (
    finding &&
    withRisk(finding, !isBytes && '`frombytes` refuses text, which `fromstring` encoded.')
  );
};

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
    memberVisitor(
      {
        names: ['tostring', 'fromstring'],
        classes: [ARRAY],
        includesClass: true,
        gone: '3.9',
        // XML libraries have functions of these names.
        isTelling: (receiver, file) =>
          mentions(file, 'array') &&
          !mentions(file, 'numpy', 'xml', 'lxml') &&
          file.qualifiedName(receiver) === undefined &&
          file.scopes.imports.some(({ imported }) => imported.module === 'array'),
      },
      rename,
    ),
    typeCode,
  ],
});
