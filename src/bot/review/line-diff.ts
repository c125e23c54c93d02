import { diffArrays } from 'diff';
import type { Lines } from '../../engine/record/result.js';

export const IMPORT = /^\s*(from\s+\S+\s+)?import\b/;

/** Lines `start` up to `end` of the old text, counted from 0, give way to `lines`. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

/** Latin-1 gives each byte a character, so any encoding comes back from `joinLines` unharmed. */
export function splitLines(content: Uint8Array): string[] {
  return (
    Buffer.from(content)
      .toString('latin1')
      .match(/[^\n]*\n|[^\n]+/g) ?? []
  );
}

export function joinLines(lines: readonly string[]): Buffer {
  return Buffer.from(lines.join(''), 'latin1');
}

export function hunksBetween(before: string[], after: string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let position = 0;
  for (const { added, removed, value } of diffArrays(before, after)) {
    if (added || removed) {
      const last = hunks.at(-1);
      const hunk = last?.end === position ? last : { start: position, end: position, lines: [] };
      if (hunk !== last) hunks.push(hunk);
      if (added) hunk.lines = hunk.lines.concat(value);
      else hunk.end += value.length;
    }
    if (!added) position += value.length;
  }
  return hunks;
}

/** A hunk that replaces as many lines as it removes becomes one hunk a line. */
export function lineByLine(hunk: Hunk): Hunk[] {
  if (hunk.lines.length !== hunk.end - hunk.start) return [hunk];
  return hunk.lines.map((line, index) => {
    const start = hunk.start + index;
    return { start, end: start + 1, lines: [line] };
  });
}

/**
 * Where lines of one text stand in another. There is no answer if any of them was changed, or if
 * a repeated line leaves it open which of the copies they are.
 */
export function mapLines(from: Uint8Array, to: Uint8Array, lines: Lines): Lines | undefined {
  const [before, after] = [splitLines(from), splitLines(to)];
  if (lines.end > before.length) return undefined;
  const forwards = shiftOf(hunksBetween(before, after), lines);
  // A diff made from the other end settles ties the other way.
  const mirrored = { start: before.length + 1 - lines.end, end: before.length + 1 - lines.start };
  const backwards = shiftOf(hunksBetween(before.toReversed(), after.toReversed()), mirrored);
  if (forwards === undefined || backwards === undefined) return undefined;
  if (forwards + backwards !== after.length - before.length) return undefined;
  return { start: lines.start + forwards, end: lines.end + forwards };
}

/** Like `mapLines`, for a rewrite made or taken back: a line that was only reworded is followed too. */
export function followLines(from: Uint8Array, to: Uint8Array, lines: Lines): Lines | undefined {
  const before = splitLines(from);
  const hunks = hunksBetween(before, splitLines(to));
  const follow = (line: number): number | undefined => {
    const hunk = hunks.find(({ start, end }) => start < line && line <= end);
    if (!hunk) return mapLines(from, to, { start: line, end: line })?.start;
    const offset = counterpart(
      before.slice(hunk.start, hunk.end),
      hunk.lines,
      line - 1 - hunk.start,
    );
    if (offset === undefined) return undefined;
    const earlier = hunks.slice(0, hunks.indexOf(hunk));
    return hunk.start + 1 + offset + (shiftOf(earlier, { start: line, end: line }) ?? 0);
  };
  const [start, end] = [follow(lines.start), follow(lines.end)];
  return start && end ? { start, end } : undefined;
}

/** Which of a hunk's new lines an old one became. Imports are split and joined, so have no answer. */
function counterpart(replaced: string[], lines: string[], index: number): number | undefined {
  const line = replaced[index] ?? '';
  if (IMPORT.test(line)) return undefined;
  const opening = (text: string): string => /\w+\W+\w+|\S+/.exec(text)?.[0] ?? '';
  for (const key of [(text: string) => text.trim(), opening]) {
    const isLike = (text: string): boolean => key(text) === key(line);
    if (replaced.filter(isLike).length === 1 && lines.filter(isLike).length === 1)
      return lines.findIndex(isLike);
  }
  // An import that comes or goes can make the counts equal by chance.
  const hasImport = [...replaced, ...lines].some((text) => IMPORT.test(text));
  return !hasImport && replaced.length === lines.length ? index : undefined;
}

/** The first line of the new text that a selection takes in, if it starts on this line of the old. */
export function firstLineFrom(from: Uint8Array, to: Uint8Array, line: number): number {
  const hunks = hunksBetween(splitLines(from), splitLines(to));
  const first =
    (hunks.find(({ start, end }) => start < line && line <= end)?.start ?? line - 1) + 1;
  const earlier = hunks.filter(({ end }) => end < first);
  return first + (shiftOf(earlier, { start: first, end: first }) ?? 0);
}

function shiftOf(hunks: Hunk[], lines: Lines): number | undefined {
  let shift = 0;
  for (const hunk of hunks) {
    if (hunk.start >= lines.end) break;
    if (hunk.end >= lines.start) return undefined;
    shift += hunk.lines.length - (hunk.end - hunk.start);
  }
  return shift;
}
