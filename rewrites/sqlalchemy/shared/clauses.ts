/** The old arguments of `select`, as calls of its methods. */
import {
  isLiteral,
  py,
  unwrapped,
  type Code,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { attributeOfModel } from './models.js';
import { namesOf } from './values.js';

const METHODS = new Map([
  ['whereclause', 'where'],
  ['from_obj', 'select_from'],
  ...['distinct', 'having', 'group_by', 'order_by', 'limit', 'offset'].map(
    (name) => [name, name] as const,
  ),
]);
const POSITIONS = ['columns', 'whereclause', 'from_obj'];
const BUILDS_CLAUSE = /^(asc|desc|join|outerjoin|in_|like|ilike|is_|isnot|between|alias)$/;

export interface Clause {
  method: string;
  value: Node;
}

/** Undefined where no method does the same. */
export function clauseOf(argument: Node): Clause | undefined {
  const [key, given] = argument.is('keyword_argument') ? argument.children : [];
  const method = METHODS.get(key?.text ?? POSITIONS[argument.index] ?? '');
  const value = unwrapped(given ?? argument);
  return method && (method !== 'distinct' || value.is('true', 'false'))
    ? { method, value }
    : undefined;
}

export function isSequence(value: Node, file: PythonFile): boolean {
  const isJoined =
    value.is('binary_operator') &&
    value.token('+') !== undefined &&
    value.children.some((side) => side.is('list', 'list_comprehension'));
  return isJoined || file.isInstance(value, ['builtins.list', 'builtins.tuple']) === true;
}

/** Whether it is a sum or a product, such as `first + then`, that lists could make as well as columns. */
export function mayJoinLists(value: Node, file: PythonFile): boolean {
  const joins = (node: Node): boolean =>
    node.is('binary_operator') && /^[+*]$/.test(node.get('operator')?.text ?? '');
  const made = unwrapped(file.valueOf(value) ?? value);
  if (!joins(made)) return false;
  const parts = new Set([made]);
  for (const part of parts) {
    if (joins(part))
      for (const side of part.children) parts.add(unwrapped(file.valueOf(side) ?? side));
    // A whole number may repeat a list.
    else if (!part.is('integer') && isOneExpression(part, file)) return false;
  }
  return true;
}

function isColumnOfModel(value: Node, file: PythonFile): boolean {
  const name = value.get('attribute')?.text;
  const made = name ? attributeOfModel(value.get('object'), name, file)?.value : undefined;
  return made?.isCall === true && /\.(Column|mapped_column)$/.test(made.name ?? '');
}

/** Whether it has the form of one SQL expression, and so is not None or a list. See `mayJoinLists`. */
export function isOneExpression(value: Node, file: PythonFile): boolean {
  const made = unwrapped(file.valueOf(value) ?? value);
  const callee = made.get('function');
  const owner = made.get('object');
  return (
    (isLiteral(made) && !made.is('none')) ||
    made.is('comparison_operator', 'binary_operator', 'unary_operator') ||
    /^(c|columns)$/.test(owner?.get('attribute')?.text ?? '') ||
    BUILDS_CLAUSE.test(callee?.get('attribute')?.text ?? '') ||
    /^sqlalchemy\.(?!.*select$)/.test(file.qualifiedName(callee) ?? '') ||
    isColumnOfModel(made, file) ||
    file.types
      .possibleTypesOf(made)
      .every((type) => type.kind === 'instance' && file.inherits(type, namesOf('Table')))
  );
}

/** A value of several lines, moved to lines of its own one level inside `margin`. */
function hanging(value: Node, margin: string): string | undefined {
  const { source, start, end, text } = value;
  const { lines } = source;
  const isMovable = lines.isMultiline(value) && !/"""|'''|\\[\r\n]/.test(text);
  if (!isMovable) return undefined;
  const column = start - lines.startOf(start);
  const inner = lines.breakAt(end) + margin + (margin.includes('\t') ? '\t' : '    ');
  const [head = '', ...others] = text.split(/\r\n?|\n/);
  const body = [head, ...others.map((line) => line.slice(column))];
  const isAligned = others.every((line) => line.slice(0, column).trim() === '');
  return isAligned ? inner + body.join(inner) + lines.breakAt(end) + margin : undefined;
}

export function methodCall({ method, value }: Clause, margin: string, file: PythonFile): Code {
  if (method === 'distinct') return '.distinct()';
  if (value.is('list', 'tuple')) return py`.${method}(${value.children})`;
  if (isSequence(value, file)) return py`.${method}(*${value})`;
  const lines = hanging(value, margin);
  return lines ? `.${method}(${lines})` : py`.${method}(${value})`;
}
