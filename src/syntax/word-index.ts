import { firstWhere, type Range } from './range.js';

export function extendHash(hash: number, character: number): number {
  // Thirty bits fit V8's small integers on every platform.
  return (Math.imul(hash, 31) + character) & 0x3fffffff;
}

export function hashOf(word: string): number {
  let hash = 0;
  for (let index = 0; index < word.length; index++) hash = extendHash(hash, word.charCodeAt(index));
  return hash;
}

/** Where each word of code occurs. Words are hashed, so that indexing allocates no strings. */
export class WordIndex {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly hashes: number[] = [];
  private readonly previousInBucket: number[] = [];
  private cachedBuckets?: number[];
  private readonly found = new Map<string, readonly number[]>();

  constructor(private readonly text: string) {}

  add(start: number, end: number, hash: number): void {
    this.starts.push(start);
    this.ends.push(end);
    this.hashes.push(hash);
  }

  has(word: string, hash: number = hashOf(word)): boolean {
    return this.previous(word, this.lastInBucket(hash)) > 0;
  }

  /** In ascending order. */
  positionsOf(word: string, within?: Range): readonly number[] {
    const positions = this.found.get(word) ?? this.search(word);
    if (!within) return positions;
    return positions.slice(
      firstWhere(positions, (start) => start >= within.start),
      firstWhere(positions, (start) => start >= within.end),
    );
  }

  /** Every word that starts in the range. */
  wordsIn(range: Range): { word: string; start: number }[] {
    const words = [];
    for (let index = firstWhere(this.starts, (start) => start >= range.start); ; index++) {
      const start = this.starts[index];
      if (start === undefined || start >= range.end) return words;
      words.push({ word: this.text.slice(start, this.ends[index]), start });
    }
  }

  /** The first word from a position on, if it starts before `end`. */
  wordAfter(position: number, end: number): string | undefined {
    const index = firstWhere(this.starts, (start) => start >= position);
    const start = this.starts[index] ?? end;
    return start < end ? this.text.slice(start, this.ends[index]) : undefined;
  }

  hashesIn(range: Range): number[] {
    return this.hashes.slice(
      firstWhere(this.starts, (start) => start >= range.start),
      firstWhere(this.starts, (start) => start >= range.end),
    );
  }

  /** Entries count from 1. */
  private lastInBucket(hash: number): number {
    const buckets = (this.cachedBuckets ??= this.fillBuckets());
    return buckets[hash & (buckets.length - 1)] ?? 0;
  }

  private fillBuckets(): number[] {
    const { hashes } = this;
    const size = 2 ** Math.ceil(Math.log2(8 + hashes.length / 2));
    const buckets = new Array<number>(size).fill(0);
    for (let index = 0; index < hashes.length; index++) {
      const bucket = (hashes[index] as number) & (size - 1);
      this.previousInBucket.push(buckets[bucket] as number);
      buckets[bucket] = index + 1;
    }
    return buckets;
  }

  private search(word: string): readonly number[] {
    const positions: number[] = [];
    let entry = this.previous(word, this.lastInBucket(hashOf(word)));
    while (entry > 0) {
      positions.push(this.starts[entry - 1] ?? 0);
      entry = this.previous(word, this.previousInBucket[entry - 1] ?? 0);
    }
    this.found.set(word, positions.reverse());
    return positions;
  }

  /** Follows a bucket's chain from an entry to the first that spells the word. */
  private previous(word: string, from: number): number {
    let entry = from;
    while (entry > 0) {
      const start = this.starts[entry - 1] ?? 0;
      if (this.ends[entry - 1] === start + word.length && this.text.startsWith(word, start)) break;
      entry = this.previousInBucket[entry - 1] ?? 0;
    }
    return entry;
  }
}
