import { firstWhere, type Range } from './range.js';

/** Thirty bits fit V8's small integers on every platform. */
export const HASH_MASK = 0x3fffffff;
/** Each word has its start, its end and its hash. */
export const WORD_FIELDS = 3;
const [END, HASH] = [1, 2];

/** The lexer works out the same as it reads. */
export function hashOf(word: string): number {
  let hash = 0;
  for (let index = 0; index < word.length; index++)
    hash = (Math.imul(hash, 31) + word.charCodeAt(index)) & HASH_MASK;
  return hash;
}

/** Where each word of code occurs. Words are hashed, so that indexing allocates no strings. */
export class WordIndex {
  private readonly count: number;
  /** For each word, the one before it in its bucket. Then for each bucket, its last word. Both count from 1. */
  private cachedChains?: Int32Array;
  private readonly found = new Map<string, readonly number[]>();

  constructor(
    private readonly text: string,
    private readonly words: Int32Array,
  ) {
    this.count = words.length / WORD_FIELDS;
  }

  has(word: string, hash: number = hashOf(word)): boolean {
    return this.previous(word, hash, this.lastInBucket(hash)) > 0;
  }

  /** In ascending order. */
  positionsOf(word: string, within?: Range): readonly number[] {
    const positions = this.found.get(word) ?? this.search(word);
    if (!within || positions.length === 0) return positions;
    return positions.slice(
      firstWhere(positions, (start) => start >= within.start),
      firstWhere(positions, (start) => start >= within.end),
    );
  }

  occursIn(word: string, range: Range): boolean {
    const positions = this.positionsOf(word);
    return (
      (positions[firstWhere(positions, (start) => start >= range.start)] ?? Infinity) < range.end
    );
  }

  /** Every word that starts in the range. */
  wordsIn(range: Range): { word: string; start: number }[] {
    const { words, text } = this;
    const found = [];
    for (let at = this.offsetFrom(range.start); (words[at] ?? Infinity) < range.end;) {
      const start = words[at] as number;
      found.push({ word: text.slice(start, words[at + END]), start });
      at += WORD_FIELDS;
    }
    return found;
  }

  /** The different words with this ending. */
  endingIn(suffix: string): Set<string> {
    const { words, text } = this;
    const found = new Set<string>();
    for (let at = text.indexOf(suffix); at >= 0; at = text.indexOf(suffix, at + 1)) {
      const word = this.offsetFrom(at + 1) - WORD_FIELDS;
      if (words[word + END] === at + suffix.length)
        found.add(text.slice(words[word], words[word + END]));
    }
    return found;
  }

  /** The first word from a position on, if it starts before `end`. */
  wordAfter(position: number, end: number): string | undefined {
    const at = this.offsetFrom(position);
    const start = this.words[at] ?? end;
    return start < end ? this.text.slice(start, this.words[at + END]) : undefined;
  }

  /** The hashes of the words in a range, of those whose low bits pick a marked place of the sieve. Its size is a power of two. */
  hashesIn(range: Range, sieve: Uint8Array): Set<number> {
    const { words } = this;
    const found = new Set<number>();
    const end = this.offsetFrom(range.end);
    for (let at = this.offsetFrom(range.start); at < end; at += WORD_FIELDS) {
      const hash = words[at + HASH] as number;
      if (sieve[hash & (sieve.length - 1)]) found.add(hash);
    }
    return found;
  }

  /** Of the first word that starts at or after a position. */
  private offsetFrom(position: number): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.words[middle * WORD_FIELDS] as number) >= position) high = middle;
      else low = middle + 1;
    }
    return low * WORD_FIELDS;
  }

  private lastInBucket(hash: number): number {
    const chains = (this.cachedChains ??= this.link());
    return chains[this.count + (hash & (chains.length - this.count - 1))] as number;
  }

  private link(): Int32Array {
    const { words, count } = this;
    const size = 2 ** Math.ceil(Math.log2(4 + count / 2));
    const chains = new Int32Array(count + size);
    for (let index = 0; index < count; index++) {
      const bucket = count + ((words[index * WORD_FIELDS + HASH] as number) & (size - 1));
      chains[index] = chains[bucket] as number;
      chains[bucket] = index + 1;
    }
    return chains;
  }

  private search(word: string): readonly number[] {
    const positions: number[] = [];
    const hash = hashOf(word);
    let entry = this.previous(word, hash, this.lastInBucket(hash));
    while (entry > 0) {
      positions.push(this.words[(entry - 1) * WORD_FIELDS] as number);
      entry = this.previous(word, hash, this.cachedChains?.[entry - 1] ?? 0);
    }
    this.found.set(word, positions.reverse());
    return positions;
  }

  /** Follows a bucket's chain from an entry to the first that spells the word. */
  private previous(word: string, hash: number, from: number): number {
    const { words, cachedChains } = this;
    let entry = from;
    for (; entry > 0; entry = cachedChains?.[entry - 1] ?? 0) {
      const at = (entry - 1) * WORD_FIELDS;
      if (words[at + HASH] !== hash) continue;
      const start = words[at] as number;
      if (words[at + END] === start + word.length && this.text.startsWith(word, start)) break;
    }
    return entry;
  }
}
