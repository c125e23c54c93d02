import { union, UNKNOWN, type Value } from './value.js';

const MAX_ROUNDS = 5;

/** Works each key's values out once, even where they depend on one another, as `x = x.copy()` in a loop does. */
export class FixedPoint<Key> {
  private readonly known = new Map<Key, Value[]>();
  /** The keys that are being worked out, and whether each one's guess has been read. */
  private readonly open = new Map<Key, boolean>();
  /** The finished keys in order, to take back what was built on a guess that then grew. */
  private readonly trail: Key[] = [];

  solve(key: Key, compute: () => Value[]): Value[] {
    const known = this.known.get(key);
    if (known && this.open.has(key)) this.open.set(key, true);
    if (known) return known;
    const values = this.iterate(key, compute);
    this.open.delete(key);
    this.known.set(key, values);
    this.trail.push(key);
    return values;
  }

  private iterate(key: Key, compute: () => Value[]): Value[] {
    const mark = this.trail.length;
    let guess: Value[] = [];
    for (let round = 0; round < MAX_ROUNDS; round++) {
      this.known.set(key, guess);
      this.open.set(key, false);
      const values = round === 0 ? compute() : union(guess, compute());
      if (!this.open.get(key) || JSON.stringify(values) === JSON.stringify(guess)) return values;
      for (const built of this.trail.splice(mark)) this.known.delete(built);
      guess = values;
    }
    return UNKNOWN;
  }
}
