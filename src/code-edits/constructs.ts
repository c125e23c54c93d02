/** What a reviewer means by pointing at some lines. */
import { RejectedFix } from '../engine/apply/planned-fix.js';
import type { Lines } from '../engine/record/result.js';
import type { Node } from '../syntax/node.js';
import { contains, type Range } from '../syntax/range.js';
import { isStatement, withDecorators } from '../syntax/shapes.js';
import type { Source } from '../syntax/source.js';

const LISTS = [
  'argument_list',
  'parameters',
  'list',
  'tuple',
  'set',
  'dictionary',
  'subscript',
  'with_clause',
  'import_from_statement',
] as const;

const ENCODING_COOKIE = /coding[:=]/;

export function isClause(node: Node): boolean {
  return node.is('elif_clause', 'else_clause', 'except_clause', 'finally_clause');
}

export function isElement(node: Node): boolean {
  return (
    node.isNamed &&
    node.parent?.is(...LISTS) === true &&
    node.source.isInBrackets(node.start) &&
    node.start > node.parent.start
  );
}

/** Whether an element has its lines to itself, but for its comma and a comment. */
export function standsAlone({ start, end }: Range, { lines, text }: Source): boolean {
  return lines.startsLine(start) && /^\s*,?\s*(#.*)?$/.test(text.slice(end, lines.endOf(end)));
}

export function rangeOfLines({ start, end }: Lines, source: Source): Range {
  const first = source.lines.startOfNumber(start);
  if (first === undefined || first >= source.text.length)
    throw new RejectedFix(`the file has no line ${start}`);
  return {
    start: first,
    end: source.lines.startOfNumber(Math.max(start, end) + 1) ?? source.text.length,
  };
}

/** The outermost statement, clause or list element that starts at a position. */
export function constructAt(position: number, source: Source): Node | undefined {
  let found: Node | undefined;
  for (
    let node: Node | undefined = source.nodeAt(position);
    node?.start === position;
    node = node.parent
  ) {
    if (node.is('decorator') || node.field === 'definition') return withDecorators(node);
    if (isStatement(node) || isClause(node) || isElement(node)) found = node;
  }
  return found;
}

/** The constructs that start in a range, none inside another. */
export function constructsIn(range: Range, source: Source): Node[] {
  const { lines, text } = source;
  const found: Node[] = [];
  for (let line = range.start; line < range.end; line = lines.nextStart(line)) {
    const first = line + lines.textAt(line).search(/\S|$/);
    const isCode = !source.isInString(first) && !/^[#\r\n]?$/.test(text.charAt(first));
    for (let node = isCode ? constructAt(first, source) : undefined; node; node = node.next) {
      if (node.start >= lines.endOf(line)) break;
      const construct = node;
      if (!found.some((outer) => contains(outer, construct))) found.push(construct);
    }
  }
  return found;
}

/** The comments on lines of their own in a range, outside these constructs. */
export function commentsBetween(
  constructs: readonly Node[],
  range: Range,
  source: Source,
): Range[] {
  return source
    .commentsIn(range)
    .filter(({ start }) => source.lines.startsLine(start))
    .filter((comment) => !constructs.some((construct) => contains(construct, comment)))
    .filter((comment) => !ENCODING_COOKIE.test(source.slice(comment)));
}

/** Why nothing was found. */
export function noConstruct(range: Range, source: Source): RejectedFix {
  const statement = source.logicalLineAt(range.start);
  if (statement.start >= range.start) return new RejectedFix('no code starts there');
  return new RejectedFix(
    `that is the middle of the statement that starts on line ${source.lines.numberAt(statement.start)}`,
  );
}
