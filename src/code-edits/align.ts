import type { Edit } from '../engine/api/edits.js';
import { RejectedFix } from '../engine/apply/planned-fix.js';
import type { Node } from '../syntax/node.js';
import type { Range } from '../syntax/range.js';
import type { Source } from '../syntax/source.js';
import type { TextEdit } from '../syntax/text-edit.js';

const LINES_TO_LOOK_UP = 2;

const isList = (node: Node): boolean =>
  (node.is('argument_list', 'parameters') || node.field === 'arguments') &&
  node.source.lines.isMultiline(node);

/** The outermost first. */
function listsOpenedIn(range: Range, source: Source): Node[] {
  return [...source.slice(range).matchAll(/\(/g)].flatMap(({ index }) => {
    const list = source.nodeAt(range.start + index).parent;
    return list?.start === range.start + index && isList(list) ? list : [];
  });
}

/** The innermost first. */
function listsAround(position: number, source: Source): Node[] {
  if (!source.isInBrackets(position) && !source.isInString(position)) return [];
  const lists = [];
  for (let node: Node | undefined = source.nodeAt(position); node; node = node.parent) {
    if (node.start < position && isList(node)) lists.push(node);
  }
  return lists;
}

/**
 * The crooked calls and signatures that these lines open. Failing that, the nearest that they
 * continue or close, or one that ends just above.
 */
export function argumentListsAt(range: Range, source: Source): Node[] {
  const opened = listsOpenedIn(range, source);
  let around = listsAround(range.start, source);
  let line = range.start;
  for (let above = 0; above < LINES_TO_LOOK_UP && line > 0; above++) {
    if (opened.length + around.length > 0) break;
    line = source.lines.previousStart(line);
    around = listsAround(line, source);
  }
  const isCrooked = (list: Node): boolean => (shiftsOf(list)?.length ?? 0) > 0;
  if (opened.some(isCrooked)) return opened.filter(isCrooked);
  const nearest = around.find(isCrooked) ?? opened[0] ?? around[0];
  if (!nearest) throw new RejectedFix('no call or signature there runs over several lines');
  return [nearest];
}

export function alignment(list: Node): Edit[] {
  const edits = shiftsOf(list);
  if (!edits) throw new RejectedFix('no argument follows the opening parenthesis on its line');
  if (edits.length === 0) throw new RejectedFix('the arguments are aligned already');
  return [{ kind: 'text', edits, claim: list }];
}

/** Undefined for a hanging indent, which has no column to align to. */
function shiftsOf(list: Node): TextEdit[] | undefined {
  const { source } = list;
  const { lines, text } = source;
  const [first] = list.children;
  if (!first || lines.isMultiline({ start: list.start, end: first.start })) return undefined;
  const margin = lines.indentAt(list.start);
  const column =
    margin +
    ' '.repeat([...text.slice(lines.startOf(list.start), first.start)].length - margin.length);
  const edits: TextEdit[] = [];
  // The lines inside one argument move as far as the line on which it starts.
  let moved = { from: '', to: '' };
  for (let line = lines.nextStart(list.start); line < list.end; line = lines.nextStart(line)) {
    if (source.isInString(line) || lines.isBlank(line)) continue;
    const indent = lines.indentAt(line);
    const start = line + indent.length;
    const isInsideArgument = list.children.some(
      (argument) => argument.start < start && start < argument.end,
    );
    if (!isInsideArgument)
      moved = { from: indent, to: start === list.end - 1 ? column.slice(0, -1) : column };
    const wanted = indent.startsWith(moved.from)
      ? moved.to + indent.slice(moved.from.length)
      : indent;
    if (wanted !== indent) edits.push({ start: line, end: start, text: wanted });
  }
  return edits;
}
