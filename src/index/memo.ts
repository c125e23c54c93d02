const MAX_DEPTH = 24;

interface Entry {
  value: unknown;
  /** How deep its own questions went. */
  height: number;
}

/**
 * Remembers the answers to questions that lead to one another, and ends cycles and long chains.
 * An answer that was cut short lasts only for the outermost question. So no answer depends on what
 * was asked before, and every worker gives the same.
 */
export class RecursiveMemo {
  private readonly settled = new Map<string, Entry>();
  private readonly cutShort = new Map<string, unknown>();
  private readonly outermost = new Map<string, unknown>();
  private readonly open = new Set<string>();
  private cuts = 0;
  private deepest = 0;

  get<T>(key: string, fallback: T, compute: () => T): T {
    const depth = this.open.size;
    const entry = this.settled.get(key);
    if (entry && depth + entry.height <= MAX_DEPTH) {
      this.deepest = Math.max(this.deepest, depth + entry.height);
      return entry.value as T;
    }
    if (depth === 0 && this.outermost.has(key)) return this.outermost.get(key) as T;
    if (this.open.has(key) || depth >= MAX_DEPTH || this.cutShort.has(key)) {
      this.cuts++;
      return this.cutShort.has(key) ? (this.cutShort.get(key) as T) : fallback;
    }
    const { cuts, deepest } = this;
    this.deepest = depth + 1;
    this.open.add(key);
    try {
      const value = compute();
      if (this.cuts === cuts) this.settled.set(key, { value, height: this.deepest - depth });
      else (depth === 0 ? this.outermost : this.cutShort).set(key, value);
      return value;
    } finally {
      this.open.delete(key);
      this.deepest = Math.max(this.deepest, deepest);
      if (depth === 0) this.cutShort.clear();
    }
  }
}

/** A Map or a WeakMap. */
interface Store<Key, T> {
  has(key: Key): boolean;
  get(key: Key): T | undefined;
  set(key: Key, value: T): unknown;
}

/** For a question that does not lead back to itself. */
export function remembered<Key, T>(known: Store<Key, T>, key: Key, compute: () => T): T {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as T;
}
