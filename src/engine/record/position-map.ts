/** Remembers each round of edits, so that any change can be placed in the first text and in the last. */
import type { Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import type { Splice } from '../../syntax/text-edit.js';
import type { Lines } from './result.js';

/** A range of the text as it was after some number of rounds. */
export interface RangeInRound {
  range: Range;
  round: number;
}

export class PositionMap {
  constructor(private readonly splices: Splice[] = []) {}

  copy(): PositionMap {
    return new PositionMap([...this.splices]);
  }

  record(splice: Splice): void {
    this.splices.push(splice);
  }

  now(range: Range): RangeInRound {
    return { range: { start: range.start, end: range.end }, round: this.splices.length };
  }

  inOriginal({ range, round }: RangeInRound): Range {
    return this.splices
      .slice(0, round)
      .reduceRight((mapped, splice) => splice.backward(mapped), range);
  }

  inLatest({ range, round }: RangeInRound): Range {
    return this.splices.slice(round).reduce((mapped, splice) => splice.forward(mapped), range);
  }
}

export function linesOfRange({ start, end }: Range, { lines }: Source): Lines {
  const first = lines.numberAt(start);
  if (end > start) return { start: first, end: lines.numberAt(end - 1) };
  return { start: first, end: lines.startOfNumber(first) === start ? first - 1 : first };
}
