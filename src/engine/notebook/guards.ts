/** What must hold of edits to a notebook, whose cells do not quite run as one module does. */
import type { Node } from '../../syntax/node.js';
import { firstWhere } from '../../syntax/range.js';
import { statementOf } from '../../syntax/shapes.js';
import type { Source } from '../../syntax/source.js';
import type { Splice } from '../../syntax/text-edit.js';
import type { PythonFile } from '../api/file.js';
import { BOUNDARY, isMagic } from './cells.js';

/** The start of the string that holds a magic, be it a placeholder or an argument of `get_ipython()`'s methods. */
const FORGETS_NAMES = /^['"]%?(reset|reset_selective|xdel)\b/;

function isNotebook({ path }: PythonFile): boolean {
  return path.endsWith('.ipynb');
}

/** Undefined for an empty cell. */
function lastStatements(source: Source): (Node | undefined)[] {
  const statements = source.root.children;
  const starts = source.lexed.comments
    .filter((comment) => source.slice(comment) === BOUNDARY.trimEnd())
    .map(({ start }) => start);
  return starts.map((start, cell) => {
    const end = starts[cell + 1] ?? Infinity;
    const last = statements[firstWhere(statements, (statement) => statement.start >= end) - 1];
    return last && last.start > start ? last : undefined;
  });
}

/** IPython displays the value of a cell's last expression, unless it is None or a semicolon follows. */
function mayDisplay(statement: Node | undefined, file: PythonFile): boolean {
  const value = statement?.is('expression_statement') ? statement.children[0] : undefined;
  if (!statement || !value || value.is('assignment', 'augmented_assignment')) return false;
  const { source } = file;
  const rest = source.slice({ start: statement.end, end: source.lines.endOf(statement.end) });
  return (
    !rest.trimStart().startsWith(';') &&
    !file.refersTo(value.get('function'), 'builtins.print', 'IPython.display.display')
  );
}

export function displaysNothingNew(before: PythonFile, after: PythonFile): string | undefined {
  if (!isNotebook(after)) return undefined;
  const old = lastStatements(before.source);
  const displays = lastStatements(after.source).some(
    (statement, cell) => mayDisplay(statement, after) && !mayDisplay(old[cell], before),
  );
  return displays ? 'the cell would end in an expression, whose value is displayed' : undefined;
}

/** The magics such as `%reset`, apart from those that open the notebook and so have nothing to forget. */
function resetsIn(source: Source): Node[] {
  const firstCode = source.root.children.find((statement) => !isMagic(statement));
  return source.lexed.strings
    .filter((string) => FORGETS_NAMES.test(source.slice(string)))
    .map(({ start }) => statementOf(source.nodeAt(start)))
    .filter(
      (statement) => isMagic(statement) || source.nodesOfWord('get_ipython', statement).length > 0,
    )
    .filter(({ start }) => firstCode !== undefined && start > firstCode.start);
}

/** How many uses of a name are parted from all its bindings by one of these positions. */
function countCutOff(name: string, resets: readonly number[], { scopes }: PythonFile): number {
  const stretchOf = ({ start }: Node): number => firstWhere(resets, (reset) => reset > start);
  return scopes.references(name).filter((use) => {
    const { bindings } = scopes.lookup(name, use);
    return bindings.length > 0 && bindings.every(({ node }) => stretchOf(node) !== stretchOf(use));
  }).length;
}

export function importsSurviveResets(
  before: PythonFile,
  after: PythonFile,
  splice: Splice,
): string | undefined {
  const resets = isNotebook(before) ? resetsIn(before.source) : [];
  if (resets.length === 0) return undefined;
  const old = resets.map(({ start }) => start);
  const moved = resets.map((reset) => splice.forward(reset).start);
  const lost = after.scopes.imports.find(
    ({ name }) => countCutOff(name, moved, after) > countCutOff(name, old, before),
  );
  return lost && `a reset would part \`${lost.name}\` from its import`;
}
