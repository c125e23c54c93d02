import {
  py,
  removeElement,
  replace,
  replaceRange,
  type Edit,
  type Node,
  type Range,
} from '../../../src/engine/api/index.js';

const remove = (range: Range): Edit => replaceRange(range, '');

/** Takes one level off the lines that a display's own indentation pushed in. */
function dedented(display: Node, within: Range): Edit[] {
  const { source } = display;
  const { lines } = source;
  const width = lines.indentAt(within.start).length - lines.indentAt(display.start).length;
  const edits: Edit[] = [];
  for (
    let start = lines.nextStart(within.start);
    start < within.end;
    start = lines.nextStart(start)
  ) {
    if (width > 0 && !source.isInString(start) && lines.indentAt(start).length >= width)
      edits.push(remove({ start, end: start + width }));
  }
  return edits;
}

/** Makes the members of an argument arguments themselves, in their own layout. */
export function spread(argument: Node): Edit[] {
  if (!argument.is('list', 'tuple')) return [replace(argument, [py`*${argument}`])];
  const { source, tokens, children } = argument;
  const [open, close] = [tokens[0], tokens.at(-1)] as [Node, Node];
  const [first, last] = [children[0], children.at(-1)];
  if (!first || !last) return [removeElement(argument)];
  const siblings = argument.parent?.is('keyword_argument')
    ? argument.parent.parent
    : argument.parent;
  const isFollowed = siblings?.tokens.some((token) => token.is(',') && token.start >= argument.end);
  const comma = tokens.at(-2)?.is(',') ? tokens.at(-2) : undefined;
  const isOneLine = !source.lines.isMultiline(argument);
  const dropsComma = comma !== undefined && (isFollowed === true || isOneLine);
  const head = { start: open.start, end: first.start };
  const tail = { start: dropsComma ? last.end : (comma ?? last).end, end: close.end };
  const hasComments = [head, tail].some((gap) => source.commentsIn(gap).length > 0);
  const hasOwnLines = source.lines.startsLine(open.start) && source.lines.isMultiline(head);
  if (!hasComments && (isOneLine || hasOwnLines))
    return [
      remove(head),
      ...dedented(argument, { start: first.start, end: last.end }),
      remove(tail),
    ];
  return [open, ...(dropsComma ? [comma] : []), close].map(remove);
}
