import { keepOnlyBlock, removeDeadCode, removeElement, type Edit } from '../engine/api/edits.js';
import { RejectedFix } from '../engine/apply/planned-fix.js';
import type { Node } from '../syntax/node.js';
import { linesOf, removeOwnLines, unwrapBlock } from '../syntax/statement-edits.js';
import { isClause, isElement, standsAlone } from './constructs.js';

/** Without its one handler, a `try` is just its body, and then that of its `else`. */
function unwrapTry(handler: Node): Edit | undefined {
  const { parent: statement, previous: body, next, source } = handler;
  if (!statement?.is('try_statement') || !body?.is('block')) return undefined;
  if (!next) return keepOnlyBlock(statement, body);
  const otherwise = next.is('else_clause') && !next.next && next.get('body');
  if (!otherwise) return undefined;
  const start = linesOf({ start: statement.start, end: body.end }, source).end;
  const { end } = linesOf(handler, source);
  const edits = [
    ...unwrapBlock(statement, body).filter((edit) => edit.end <= start),
    { start, end, text: '', dead: true },
    ...unwrapBlock(statement, otherwise).filter((edit) => edit.start >= end),
  ];
  return { kind: 'text', edits, claim: statement };
}

/** The blank lines above it go too, or they would add to those below. */
function deleteClause(clause: Node): Edit {
  const { lines } = clause.source;
  const edit = removeOwnLines(clause, clause.source, true);
  let { start } = edit;
  while (start === lines.startOf(start) && lines.isBlank(lines.previousStart(start)))
    start = lines.previousStart(start);
  return { kind: 'text', edits: [{ ...edit, start }], claim: clause };
}

/** A tuple's last element needs a comma of its own once all before it have gone. */
export function commaToKeepTuple({ parent, previous }: Node, { next }: Node): Edit[] {
  if (!parent?.is('tuple') || previous || !next || next.next) return [];
  if (parent.tokens.at(-2)?.is(',')) return [];
  const place = { start: next.end, end: next.end };
  return [{ kind: 'text', edits: [{ ...place, text: ',' }], claim: place }];
}

export function checkRemovable(first: Node, last: Node): void {
  if (first.parent?.is('set') && !first.previous && !last.next)
    throw new RejectedFix('the set would become an empty dict');
}

/** An element goes with the comments in it and the one that ends its line. */
function deleteElement(element: Node): Edit[] {
  const { source } = element;
  const { lines } = source;
  const hasComment =
    source.commentsIn({ start: element.start, end: lines.endOf(element.end) }).length > 0;
  const { parent } = element;
  if (
    !standsAlone(element, source) ||
    !hasComment ||
    (parent?.is('import_from_statement') && parent.all('name').length === 1)
  )
    return [removeElement(element)];
  const range = { start: lines.startOf(element.start), end: lines.nextStart(element.end) };
  return [
    { kind: 'text', edits: [{ ...range, text: '', dead: true }], claim: range },
    ...commaToKeepTuple(element, element),
  ];
}

export function deletion(construct: Node): Edit[] {
  if (isElement(construct)) {
    checkRemovable(construct, construct);
    return deleteElement(construct);
  }
  if (isClause(construct)) return [unwrapTry(construct) ?? deleteClause(construct)];
  if (construct.is('case_clause') && construct.parent?.children.length === 1)
    throw new RejectedFix('a match needs one case');
  return [removeDeadCode(construct)];
}
