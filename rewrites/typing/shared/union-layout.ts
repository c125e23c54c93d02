/** Writes the members of `Union[...]` with bars between them, in the layout that they had. */
import {
  replace,
  replaceRange,
  type Edit,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { isBar } from './forms.js';

const LINE_BREAK = /[\r\n]/;

/** The text between members, less its comma. It holds nothing else but blanks and comments. */
function withoutComma(gap: string): string {
  return gap.replace(/#.*|,/g, (found) => (found === ',' ? '' : found));
}

function fitsOnOneLine(union: Node, text: string, file: PythonFile): boolean {
  const { lines } = file.source;
  const around = union.start - lines.startOf(union.start) + lines.endOf(union.end) - union.end;
  return !LINE_BREAK.test(text) && around + text.length <= file.settings.lineLength;
}

/** All that stood between the brackets, each bar leading its line as in PEP 8. */
function brokenBody(
  members: readonly Node[],
  gaps: readonly string[],
  addsNone: boolean,
  file: PythonFile,
): string {
  const { lines } = file.source;
  const [opening = '', ...following] = gaps.map(withoutComma);
  const rows = members.map((member, index) => {
    const gap = following[index] ?? '';
    if (index < members.length - 1)
      return member.text + (LINE_BREAK.test(gap) ? `${gap}| ` : ' | ');
    if (!addsNone) return member.text + gap;
    if (!LINE_BREAK.test(gap) || fitsOnOneLine(member, `${member.text} | None`, file))
      return `${member.text} | None${gap}`;
    const row = `${lines.breakAt(member.end)}${lines.indentAt(member.start)}| None`;
    return member.text + gap.replace(/\r?\n|\r/, (lineBreak) => row + lineBreak);
  });
  return opening + rows.join('');
}

/** A union on lines of its own, inside brackets, needs no parentheses: its members move out a level. */
function outdented(body: string, union: Node, first: Node): string | undefined {
  const { source } = union;
  const { lines } = source;
  const isBare = /^[ \t]*[\r\n]/.test(body) && !/#|'''|"""|\\/.test(body);
  const isAlone = lines.startsLine(union.start) && !isBar(union.parent);
  if (!isBare || !isAlone || !source.isInBrackets(union.start)) return undefined;
  const [outer, inner] = [lines.indentAt(union.start), lines.indentAt(first.start)];
  return body.trim().replace(new RegExp(`([\\r\\n])${inner}`, 'g'), `$1${outer}`);
}

export function barredUnion(
  union: Node,
  members: readonly Node[],
  addsNone: boolean,
  file: PythonFile,
): Edit {
  const { source } = file;
  const starts = [union.token('[')?.end ?? union.start, ...members.map(({ end }) => end)];
  const gaps = starts.map((start, index) =>
    source.slice({ start, end: members[index]?.start ?? union.end - 1 }),
  );
  const texts = [...members.map(({ text }) => text), ...(addsNone ? ['None'] : [])];
  const inline = [...new Set(texts)].join(' | ');
  const isBroken = gaps.some((gap) => LINE_BREAK.test(gap));
  const hasComment = gaps.some((gap) => gap.includes('#'));
  if (!isBroken || (!hasComment && fitsOnOneLine(union, inline, file))) {
    // `|` is associative, so `a | Union[b, c]` needs no parentheses.
    const staysOneLine = !LINE_BREAK.test(inline) || source.isInBrackets(union.start);
    return isBar(union.parent) && staysOneLine
      ? replaceRange(union, inline)
      : replace(union, inline);
  }
  const body = brokenBody(members, gaps, addsNone, file);
  const fillsBrackets = /^[[(][\])]$/.test(
    source.text.charAt(union.start - 1) + source.text.charAt(union.end),
  );
  return replaceRange(
    union,
    fillsBrackets ? body : (outdented(body, union, members[0] ?? union) ?? `(${body})`),
  );
}
