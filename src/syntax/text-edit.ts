import { firstEndingAfter, firstWhere, type Range } from './range.js';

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
  const map = (position: number, index: number, side: 'start' | 'end'): number => {
    const [cut, image] = [from[index], to[index]];
    if (cut && image && cut.start < position) return image[side];
    return position + (to[index - 1]?.end ?? 0) - (from[index - 1]?.end ?? 0);
  };
  const start = map(range.start, firstEndingAfter(from, range.start), 'start');
  const afterEnd = firstWhere(from, ({ start, end }) => end > range.end || start >= range.end);
  return { start, end: Math.max(start, map(range.end, afterEnd, 'end')) };
}
