import { diffArrays } from 'diff';
import { unpooled } from '../syntax/encoding.js';
import { asBuffer } from './text.js';

const CONTEXT = 3;
/** A stretch that differs by more is shown as replaced whole, which keeps the time linear. */
const MAX_EDITS = 1000;

/** Old lines that became new lines; from 0, the end excluded. */
interface Block {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** Where the engine says that something changed: the last line of each change, before and after. */
type Anchors = Record<
  'changes' | 'importChanges',
  readonly Record<'old' | 'new', { end: number }>[]
>;

/** The hunks of a unified diff, with no file header. */
export function hunksOf(before: Uint8Array, after: Uint8Array, anchors: Anchors): Uint8Array {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  const groups: Block[][] = [];
  for (const block of blocksOf(old, fresh, anchors)) {
    const group = groups.at(-1);
    const last = group?.at(-1);
    if (last?.oldEnd === block.oldStart)
      Object.assign(last, { oldEnd: block.oldEnd, newEnd: block.newEnd });
    else if (last && block.oldStart - last.oldEnd <= 2 * CONTEXT) group?.push(block);
    else groups.push([block]);
  }
  const text = groups.map((group) => formatHunk(group, old, fresh)).join('');
  return unpooled(Buffer.from(text, 'latin1'));
}

/** The content that `hunksOf` was given as `after`. */
export function withHunks(before: Uint8Array, hunks: Uint8Array): Uint8Array {
  const [old, lines] = [linesOf(before), linesOf(hunks)];
  let [text, position] = ['', 0];
  for (const [index, line] of lines.entries()) {
    const [, start, count] = /^@@ -(\d+),(\d+)/.exec(line) ?? [];
    if (start) {
      const first = Number(start) - (count === '0' ? 0 : 1);
      text += old.slice(position, first).join('');
      position = first + Number(count);
    } else if (/^[ +]/.test(line)) {
      text += line.slice(1, lines[index + 1]?.startsWith('\\') ? -1 : undefined);
    }
  }
  return unpooled(Buffer.from(text + old.slice(position).join(''), 'latin1'));
}

function linesOf(bytes: Uint8Array): string[] {
  return (
    asBuffer(bytes)
      .toString('latin1')
      .match(/[^\n]*\n|[^\n]+/g) ?? []
  );
}

/** Cuts both texts after each change and compares piece by piece. A wrong cut could only lengthen the diff. */
function blocksOf(old: string[], fresh: string[], { changes, importChanges }: Anchors): Block[] {
  const cuts = [...changes, ...importChanges]
    .map((change) => ({ oldEnd: change.old.end, newEnd: change.new.end }))
    .filter(({ oldEnd, newEnd }) => oldEnd < old.length && old[oldEnd] === fresh[newEnd])
    .sort((a, b) => a.oldEnd - b.oldEnd);
  const pieces: Block[] = [];
  for (const { oldEnd, newEnd } of [...cuts, { oldEnd: old.length, newEnd: fresh.length }]) {
    const { oldEnd: oldStart = 0, newEnd: newStart = 0 } = pieces.at(-1) ?? {};
    if (newEnd >= newStart) pieces.push({ oldStart, oldEnd, newStart, newEnd });
  }
  return pieces.flatMap((piece) => compare(old, fresh, piece));
}

function compare(old: string[], fresh: string[], piece: Block): Block[] {
  let { oldStart, oldEnd, newStart, newEnd } = piece;
  const bothHaveLines = (): boolean => oldStart < oldEnd && newStart < newEnd;
  for (; bothHaveLines() && old[oldStart] === fresh[newStart]; oldStart++) newStart++;
  for (; bothHaveLines() && old[oldEnd - 1] === fresh[newEnd - 1]; oldEnd--) newEnd--;
  const size = oldEnd - oldStart + (newEnd - newStart);
  if (size === 0) return [];
  const parts =
    size > 2 &&
    diffArrays(old.slice(oldStart, oldEnd), fresh.slice(newStart, newEnd), {
      maxEditLength: MAX_EDITS,
    });
  if (!parts) return [{ oldStart, oldEnd, newStart, newEnd }];

  return parts.flatMap(({ added, removed, count }) => {
    const block = {
      oldStart,
      newStart,
      oldEnd: oldStart + (added ? 0 : count),
      newEnd: newStart + (removed ? 0 : count),
    };
    [oldStart, newStart] = [block.oldEnd, block.newEnd];
    return added || removed ? block : [];
  });
}

function formatHunk(blocks: Block[], old: string[], fresh: string[]): string {
  const [first, last] = [blocks[0], blocks.at(-1)];
  if (!first || !last) return '';
  const lead = Math.min(CONTEXT, first.oldStart);
  const trail = Math.min(CONTEXT, old.length - last.oldEnd);
  const range = (start: number, end: number): string =>
    `${end > start ? start + 1 : start},${end - start}`;
  let text = `@@ -${range(first.oldStart - lead, last.oldEnd + trail)} +${range(first.newStart - lead, last.newEnd + trail)} @@\n`;
  const add = (sign: string, lines: string[]): void => {
    for (const line of lines)
      text += sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
  };
  let position = first.oldStart - lead;
  for (const { oldStart, oldEnd, newStart, newEnd } of blocks) {
    add(' ', old.slice(position, oldStart));
    add('-', old.slice(oldStart, oldEnd));
    add('+', fresh.slice(newStart, newEnd));
    position = oldEnd;
  }
  add(' ', old.slice(position, position + trail));
  return text;
}
