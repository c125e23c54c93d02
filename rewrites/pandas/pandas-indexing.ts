import {
  argumentsOf,
  defineRewrite,
  isTarget,
  manual,
  stringValue,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { FRAME_TO_SERIES } from './shared/returns.js';
import { kindOf, originsOf, TABLES } from './shared/values.js';
import { onMember } from './shared/visitors.js';

/** Whether this picks part of a table, as `table["a"]`, `table.a` and `table.loc[mask]` do. */
function isSelection(value: Node | undefined, file: PythonFile): boolean {
  if (!value?.is('subscript', 'attribute')) return false;
  const kind = kindOf(value, file);
  if (kind === 'Indexer') return isSelection(value.get('object'), file);
  const whole = kindOf(value.children[0], file);
  return (
    kind !== undefined && TABLES.includes(kind) && (whole === 'DataFrame' || whole === 'Indexer')
  );
}

const chainedAssignment: Visitor = {
  looksAt: { text: /\] *[-+*/]?=(?!=)/, nodes: ['subscript'], reaches: ['pandas'] },
  check: (node, file) =>
    isTarget(node) && isSelection(node.get('value'), file)
      ? manual(
          'This will change only a copy. Assign in one step: `table.loc[rows, column] = value`.',
        )
      : undefined,
};

const inPlace = onMember(
  ['fillna', 'ffill', 'bfill', 'replace', 'interpolate', 'clip', 'where', 'mask'],
  TABLES,
  ({ receiver, args }, file) =>
    args.value('inplace')?.is('true') && isSelection(receiver, file)
      ? manual(
          'This will change only a copy. Leave out `inplace`, and assign the result to the column.',
        )
      : undefined,
  ['inplace'],
);

/** Whether a Series is indexed by names: its own, or a table's columns. */
function hasNames(series: Node, file: PythonFile): boolean {
  const value = file.valueOf(series) ?? series;
  const callee = value.get('function');
  if (file.refersTo(callee, 'pandas.Series')) {
    const args = argumentsOf(value);
    const first = (args.value('index', 1) ?? args.value('data', 0)?.token('pair'))?.children[0];
    return stringValue(first) !== undefined;
  }
  const member = callee ?? value;
  const isSummary =
    FRAME_TO_SERIES.test(member.get('attribute')?.text ?? '') &&
    argumentsOf(value).all.length === 0;
  if (isSummary) return kindOf(member.get('object'), file) === 'DataFrame';
  const isRow =
    value.get('value')?.get('attribute')?.text === 'iloc' && value.children.length === 2;
  if (isRow) return kindOf(value.get('value')?.get('object'), file) === 'DataFrame';
  const isLoopTarget =
    series.is('identifier') &&
    file.scopes.lookup(series.text, series).bindings.every(({ kind }) => kind === 'other');
  return isLoopTarget && originsOf(series, file).at(-1) === 'pandas.DataFrame.iterrows.__iter1__';
}

const position: Visitor = {
  looksAt: { text: /\[-?\d+\]/, nodes: ['subscript'], reaches: ['pandas'] },
  check(node, file) {
    const [series, key] = node.children;
    if (!series || !/^-?\d+$/.test(key?.text ?? '')) return undefined;
    const isPosition = key?.is('unary_operator') || hasNames(series, file);
    return isPosition && kindOf(series, file) === 'Series'
      ? manual('A number will always be a label here. For a position, use `.iloc`.')
      : undefined;
  },
};

export default defineRewrite({
  id: 'pandas-indexing',
  why: 'In pandas 3 a selection is a copy, and a number in brackets is a label.',
  requires: { pandas: '0.21' },
  gone: '3.0',
  visitors: () => [chainedAssignment, inPlace, position],
});
