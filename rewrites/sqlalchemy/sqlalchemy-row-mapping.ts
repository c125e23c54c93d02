import {
  argumentsOf,
  callOf,
  defineRewrite,
  describePlace,
  insertAfter,
  isTarget,
  memberVisitor,
  riskOfMock,
  safeUnless,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { kindOf, namesOf, originsOf, PACKAGES } from './shared/values.js';

const ROWS = namesOf('Row');
/** It passes over the usual annotations, which would have nearly every file parsed. */
const KEYED_SUBSCRIPT =
  /\[(?=["'A-Za-z_])(?<=[\w)\]]\[)(?<!\b(?:list|dict|set|tuple|type|[A-Z][a-z][A-Za-z]*)\[)/;

/** A mocked query usually gives dicts for rows, and those have no `_mapping`. */
function riskOfMockedQuery(row: Node, file: PythonFile): string | undefined {
  for (const origin of originsOf(row, file)) {
    const step = /^sqlalchemy\..*\.(execute|exec_driver_sql|fetch\w+)$/.exec(origin)?.[1];
    const place = step && file.repository.mockOf(step);
    if (place)
      return `${describePlace(place)} sets up \`${step}\` on a mock, whose rows may have no \`_mapping\`.`;
  }
  return riskOfMock(row, '_mapping', ROWS, file);
}

function throughMapping(row: Node | undefined, file: PythonFile): Finding | undefined {
  if (!row || kindOf(row, file) !== 'Row') return undefined;
  const isMislabelled = file.supports({ sqlalchemy: '2.0' }) && file.typeOf(row)?.isDeclared;
  return safeUnless(
    isMislabelled
      ? 'If this works on SQLAlchemy 2, the value is a mapping although its annotation says `Row`.'
      : riskOfMockedQuery(row, file),
    insertAfter(row, '._mapping'),
  );
}

function isKey(key: Node | undefined, file: PythonFile): boolean {
  const isColumn = /^(c|columns)$/.test(key?.get('object')?.get('attribute')?.text ?? '');
  return isColumn || file.isInstance(key, ['builtins.str']) === true;
}

export default defineRewrite({
  id: 'sqlalchemy-row-mapping',
  why: 'A row is a named tuple; its _mapping takes column names.',
  requires: { sqlalchemy: '1.4' },
  gone: '2.0',
  visitors: () => [
    {
      looksAt: {
        text: KEYED_SUBSCRIPT,
        nodes: ['subscript'],
        reaches: PACKAGES,
      },
      check: (node, file) =>
        !isTarget(node) && isKey(node.get('subscript'), file)
          ? throughMapping(node.get('value'), file)
          : undefined,
    },
    {
      looksAt: { names: ['builtins.dict'], reaches: PACKAGES },
      check(node, file) {
        const call = callOf(node);
        return call && throughMapping(argumentsOf(call).positional[0], file);
      },
    },
    memberVisitor(
      { names: ['keys', 'items'], classes: ROWS, reaches: PACKAGES },
      ({ receiver, name, call }, file) => {
        // The old `items` gave a list, which only a loop cannot tell from a view.
        const isLooped =
          call?.field === 'right' && call.parent?.is('for_statement', 'for_in_clause');
        return isLooped || (call && name.text === 'keys')
          ? throughMapping(receiver, file)
          : undefined;
      },
    ),
  ],
});
