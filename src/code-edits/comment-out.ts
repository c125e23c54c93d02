import type { Edit } from '../engine/api/edits.js';
import { RejectedFix } from '../engine/apply/planned-fix.js';
import type { Node } from '../syntax/node.js';
import { isStatement } from '../syntax/shapes.js';
import { linesOf, ownsLines } from '../syntax/statement-edits.js';
import type { TextEdit } from '../syntax/text-edit.js';
import { isElement, standsAlone } from './constructs.js';
import { checkRemovable, commaToKeepTuple } from './delete.js';

/** Takes in the statements or elements that follow it on its line. */
export function commentingOut(construct: Node): Edit[] {
  const { source, parent, start } = construct;
  const { lines } = source;
  let last = construct;
  while (last.next && last.next.start < lines.endOf(start)) last = last.next;
  const span = { start, end: last.end };
  const hasOwnLines = isElement(construct) ? standsAlone(span, source) : ownsLines(span, source);
  if (!hasOwnLines) throw new RejectedFix('it shares a line with other code');
  checkRemovable(construct, last);
  const range = isElement(construct)
    ? { start: lines.startOf(start), end: lines.nextStart(span.end) }
    : linesOf(span, source);
  const indent = lines.indentAt(construct.start);
  const commented = source
    .slice(range)
    .replace(/[^\r\n]+/g, (line) =>
      line.startsWith(indent) ? `${indent}# ${line.slice(indent.length)}` : `${indent}# ${line}`,
    );
  const needsPass =
    isStatement(construct) && parent?.is('block') && !construct.previous && !last.next;
  const lineBreak = lines.breakAt(construct.start);
  const pass = /[\r\n]$/.test(commented)
    ? `${indent}pass${lineBreak}`
    : `${lineBreak}${indent}pass`;
  const edit: TextEdit = { ...range, text: commented + (needsPass ? pass : ''), dead: true };
  return [{ kind: 'text', edits: [edit], claim: range }, ...commaToKeepTuple(construct, last)];
}
