/** What the start of a logical line shows, without a parse. */
import type { Range } from './range.js';

const SPACE = 32;
const TAB = 9;
const HEAD = /(?:async[\s\\]+)?(def|class|global)[\s\\]+([\w\u0080-\uffff]+)/y;

/** How many spaces and tabs come before a logical line. */
export function indentOf(text: string, { start }: Range): number {
  let at = start;
  for (; at > 0; at--) {
    const code = text.charCodeAt(at - 1);
    if (code !== SPACE && code !== TAB) break;
  }
  return start - at;
}

/** The first two tokens of a logical line that is a `def`, a `class` or a `global`. */
export function headOf(
  text: string,
  { start }: Range,
): { keyword: string; name: string; end: number } | undefined {
  if (!'adcg'.includes(text.charAt(start))) return undefined;
  HEAD.lastIndex = start;
  const found = HEAD.exec(text);
  return found ? { keyword: found[1] ?? '', name: found[2] ?? '', end: HEAD.lastIndex } : undefined;
}
