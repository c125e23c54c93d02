import type { Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import type { Search } from './candidates.js';

const SIEVE_SIZE = 1 << 16;

/** Picks, in one pass over a file's words, the few searches that may find something there. */
export class SearchIndex {
  /** By the hash of a trigger word, places in `searches`. */
  private readonly byWord = new Map<number, number[]>();
  private readonly wordless: number[] = [];
  /** By the low bits of a hash: 0 for most words that trigger nothing, which spares the map. */
  private readonly sieve = new Uint8Array(SIEVE_SIZE);

  constructor(private readonly searches: readonly Search[]) {
    searches.forEach((search, place) => {
      if (search.readsText) this.wordless.push(place);
      for (const hash of search.wordHashes) {
        this.byWord.set(hash, [...(this.byWord.get(hash) ?? []), place]);
        this.sieve[hash % SIEVE_SIZE] = 1;
      }
    });
  }

  /** With `within`, only the searches that a word in those ranges triggers. The order is kept. */
  select({ lexed: { words }, text }: Source, within?: readonly Range[]): Search[] {
    const lists = new Set(within ? [] : [this.wordless]);
    for (const range of within ?? [{ start: 0, end: text.length }]) {
      for (const hash of words.hashesIn(range, this.sieve)) {
        const places = this.byWord.get(hash);
        if (places) lists.add(places);
      }
    }
    const isChosen = new Uint8Array(this.searches.length);
    for (const places of lists) for (const place of places) isChosen[place] = 1;
    return this.searches.filter((_, place) => isChosen[place]);
  }
}
