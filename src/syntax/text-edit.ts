import { firstEndingAfter, type Range } from './range.js';

export interface TextEdit extends Range {
  readonly text: string;
  /** The range is dead code, so its comments go with it. */
  readonly dead?: boolean;
}

export class OverlappingEdits extends Error {}

/** Disjoint edits applied together, and the map between positions before and after. */
export class Splice {
  readonly edits: readonly TextEdit[];
  /** Where each edit's text stands in the result. */
  readonly placed: readonly Range[];

  constructor(edits: readonly TextEdit[]) {
    this.edits = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
    let shift = 0;
    let reached = 0;
    this.placed = this.edits.map((edit) => {
      if (edit.start < reached) throw new OverlappingEdits('two of its edits overlap');
      reached = edit.end;
      const start = edit.start + shift;
      shift += edit.text.length - (edit.end - edit.start);
      return { start, end: start + edit.text.length };
    });
  }

  apply(text: string): string {
    const pieces: string[] = [];
    let reached = 0;
    for (const edit of this.edits) {
      pieces.push(text.slice(reached, edit.start), edit.text);
      reached = edit.end;
    }
    pieces.push(text.slice(reached));
    return pieces.join('');
  }

  /** Where a range went. It grows to take in any edit that it cuts. */
  forward(range: Range): Range {
    return mapRange(range, this.edits, this.placed);
  }

  backward(range: Range): Range {
    return mapRange(range, this.placed, this.edits);
  }
}

function mapRange(range: Range, from: readonly Range[], to: readonly Range[]): Range {
  const first = firstEndingAfter(from, range.start);
  const start = holds(from[first], range.start)
    ? (to[first] as Range).start
    : range.start + shiftBefore(first, from, to);
  let last = firstEndingAfter(from, range.end);
  // Insertions at the very end stay outside the range.
  while (last > 0 && (from[last - 1] as Range).start >= range.end) last--;
  const end = holds(from[last], range.end)
    ? (to[last] as Range).end
    : range.end + shiftBefore(last, from, to);
  return { start, end: Math.max(start, end) };
}

/** For an edit that does not end before the position. */
function holds(edit: Range | undefined, position: number): boolean {
  return edit !== undefined && edit.start < position;
}

function shiftBefore(index: number, from: readonly Range[], to: readonly Range[]): number {
  return index > 0 ? (to[index - 1] as Range).end - (from[index - 1] as Range).end : 0;
}
