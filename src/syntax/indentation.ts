import type { Fault } from './lexer.js';
import { indentOf } from './logical-line.js';
import type { Range } from './range.js';

/** Python measures with tabs of 8 and of 1, and refuses code where the two disagree. */
interface Depth {
  wide: number;
  narrow: number;
}

function depthOf(text: string, line: Range): Depth {
  const narrow = indentOf(text, line);
  let wide = 0;
  for (let at = line.start - narrow; at < line.start; at++)
    wide += text[at] === '\t' ? 8 - (wide % 8) : 1;
  return { wide, narrow };
}

/** Applies Python's indentation rules, which tree-sitter does not enforce. */
export function indentationFault(text: string, logicalLines: readonly Range[]): Fault | undefined {
  const outer: Depth[] = [];
  let current: Depth = { wide: 0, narrow: 0 };
  let opensBlock = false;
  for (const line of logicalLines) {
    const { start: position, end } = line;
    const depth = depthOf(text, line);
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
