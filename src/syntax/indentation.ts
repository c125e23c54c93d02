import type { Fault } from './lexer.js';
import type { Range } from './range.js';

/** Python measures with tabs of 8 and of 1, and refuses code where the two disagree. */
interface Depth {
  wide: number;
  narrow: number;
}

const SPACE = 32;
const TAB = 9;

/** How many spaces and tabs come before a logical line. */
export function indentOf(text: string, { start }: Range): number {
  let at = start;
  for (; at > 0; at--) {
    const code = text.charCodeAt(at - 1);
    if (code !== SPACE && code !== TAB) break;
  }
  return start - at;
}

function depthAt(text: string, position: number): Depth {
  let start = position;
  while (start > 0 && text.charCodeAt(start - 1) === SPACE) start--;
  let wide = position - start;
  if (start > 0 && text[start - 1] === '\t') {
    while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
    wide = 0;
    for (let at = start; at < position; at++) wide += text[at] === '\t' ? 8 - (wide % 8) : 1;
  }
  return { wide, narrow: position - start };
}

/** Applies Python's indentation rules, which tree-sitter does not enforce. */
export function indentationFault(text: string, logicalLines: readonly Range[]): Fault | undefined {
  const outer: Depth[] = [];
  let current: Depth = { wide: 0, narrow: 0 };
  let opensBlock = false;
  for (const { start: position, end } of logicalLines) {
    const depth = depthAt(text, position);
    if (opensBlock !== depth.wide > current.wide) {
      return { position, message: opensBlock ? 'expected an indented block' : 'unexpected indent' };
    }
    if (opensBlock) {
      if (depth.narrow <= current.narrow) return { position, message: 'tabs and spaces are mixed' };
      outer.push(current);
      current = depth;
    }
    while (depth.wide < current.wide) current = outer.pop() ?? depth;
    if (depth.wide !== current.wide || depth.narrow !== current.narrow) {
      return { position, message: 'the indentation matches no outer block' };
    }
    opensBlock = text[end - 1] === ':';
  }
  return opensBlock ? { position: text.length, message: 'expected an indented block' } : undefined;
}
