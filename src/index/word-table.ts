/** Tells which files may hold a word, so that only those are lexed. It may name too many, never too few. */
import type { Corpus } from './corpus.js';

/**
 * A `member` follows a dot, or touches a colon or a quote before it. An `assigned` word comes before `=`, and a
 * `defined` one after `def`. A `base` stands in the header of a class, or is given another name by `as` or `=`.
 */
export type WordRole =
  'any' | 'member' | 'assigned' | 'assigned member' | 'defined' | 'before star' | 'base';
export type WordKey = string | readonly [word: string, role: WordRole];

const SALTS: Record<WordRole, number> = {
  any: 0,
  member: 1,
  assigned: 2,
  'assigned member': 3,
  defined: 4,
  'before star': 5,
  base: 6,
};
/** An entry is a word's hash, with the number of a file within its segment in the low bits. */
const FILE_BITS = 10;
const SEGMENT_FILES = 1 << FILE_BITS;
const HASH_BITS = 32 - FILE_BITS;
const SEEN_SLOTS = 1 << 14;

const IS_WORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/\w/.test(String.fromCharCode(byte))),
);
const [DOT, COLON, QUOTE, DOUBLE_QUOTE, EQUALS, STAR, BACKSLASH] = Buffer.from('.:\'"=*\\');
const [HASH, SEMICOLON, BRACKET, LF, CR] = Buffer.from('#;[\n\r');
const SPACE = 32;

/** Where the header ends that goes on at this position. It may be prose that only looks like one. */
function endOfHeader(content: Uint8Array, from: number): number {
  let depth = 0;
  for (let at = from; at < content.length; at++) {
    const character = String.fromCharCode(content[at] as number);
    if ('(['.includes(character)) depth++;
    else if (')]'.includes(character)) depth--;
    else if (character === '\\') at += content[at + 1] === CR ? 2 : 1;
    else if (depth <= 0 && ':#\r\n'.includes(character)) return at;
    else if (character === '#')
      while (at < content.length && content[at] !== LF && content[at] !== CR) at++;
  }
  return content.length;
}

function mixed(hash: number, salt: number): number {
  return Math.imul(hash + Math.imul(salt, 0x3c6ef372), 0x9e3779b1) >>> (32 - HASH_BITS);
}

function hashOf(word: string): number {
  let hash = 0;
  for (let index = 0; index < word.length; index++)
    hash = (Math.imul(hash, 31) + word.charCodeAt(index)) | 0;
  return hash;
}

const [DEF, IMPORT, CLASS, AS] = ['def', 'import', 'class', 'as'].map(hashOf);

/** Files come in many encodings, so only the ASCII parts of a word are looked up. */
function hashesOf(key: WordKey): number[] {
  const [word, role] = typeof key === 'string' ? [key, 'any' as const] : key;
  const parts = word.match(/\w+/g) ?? [];
  return parts.map((part) => mixed(hashOf(part), part === word ? SALTS[role] : SALTS.any));
}

class SegmentBuilder {
  private entries = new Uint32Array(1024);
  private length = 0;
  /** The latest entry in each slot. It keeps most repeats out. */
  private readonly seen = new Int32Array(SEEN_SLOTS).fill(-1);

  addFile(content: Uint8Array, file: number): void {
    const { length } = content;
    let [mark, previous, headerEnd] = [0, 0, 0];
    for (let at = 0; at < length;) {
      let byte = content[at] as number;
      if (!IS_WORD[byte]) {
        if (byte > SPACE && byte !== BACKSLASH) mark = byte;
        // In a string, `\nword` holds `word`.
        if (byte === BACKSLASH && /[nt]/.test(String.fromCharCode(content[at + 1] ?? 0))) at++;
        at++;
        continue;
      }
      const before = at > 0 ? content[at - 1] : 0;
      let hash = 0;
      do {
        hash = (Math.imul(hash, 31) + byte) | 0;
        byte = ++at < length ? (content[at] as number) : 0;
      } while (IS_WORD[byte]);
      if (hash === CLASS && at > headerEnd) headerEnd = endOfHeader(content, at);
      const isInHeader = at <= headerEnd;
      let endsLine = false;
      while (
        at < length &&
        (byte <= SPACE || (byte === BACKSLASH && (content[at + 1] ?? 0) <= SPACE))
      ) {
        endsLine ||= byte === LF || byte === CR;
        byte = ++at < length ? (content[at] as number) : 0;
      }
      const isValue =
        (mark === DOT || mark === EQUALS) &&
        (endsLine || at === length || byte === HASH || byte === SEMICOLON || byte === BRACKET);
      if (isInHeader || isValue) this.add(mixed(hash, SALTS.base), file);
      if (hash === AS) this.add(mixed(previous, SALTS.base), file);
      this.add(mixed(hash, SALTS.any), file);
      if (mark === DOT || before === COLON || before === QUOTE || before === DOUBLE_QUOTE)
        this.add(mixed(hash, SALTS.member), file);
      if (byte === EQUALS && content[at + 1] !== EQUALS)
        this.add(mixed(hash, mark === DOT ? SALTS['assigned member'] : SALTS.assigned), file);
      if (previous === DEF) this.add(mixed(hash, SALTS.defined), file);
      if (hash === IMPORT && byte === STAR) this.add(mixed(hash, SALTS['before star']), file);
      mark = 0;
      previous = hash;
    }
  }

  sorted(): Uint32Array {
    return this.entries.slice(0, this.length).sort();
  }

  private add(hash: number, file: number): void {
    const entry = (hash << FILE_BITS) | file;
    const slot = hash & (SEEN_SLOTS - 1);
    if (this.seen[slot] === entry && entry !== -1) return;
    this.seen[slot] = entry;
    if (this.length === this.entries.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.entries);
      this.entries = grown;
    }
    this.entries[this.length++] = entry;
  }
}

function lowerBound(entries: Uint32Array, value: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((entries[middle] as number) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class WordTable {
  private segments?: Uint32Array[];

  /** `searchable` gives the part of a file that may hold code. */
  constructor(
    private readonly corpus: Corpus,
    private readonly searchable: (path: string, content: Buffer) => Uint8Array,
  ) {}

  /** The files that may hold all of these, in order. */
  filesWith(...keys: readonly WordKey[]): string[] {
    const hashes = keys.flatMap(hashesOf);
    if (hashes.length === 0) return [...this.corpus.paths];
    const found: string[] = [];
    for (const [number, entries] of (this.segments ??= this.build()).entries()) {
      const [rarest, ...others] = hashes
        .map((hash) =>
          entries.subarray(
            lowerBound(entries, hash * SEGMENT_FILES),
            lowerBound(entries, (hash + 1) * SEGMENT_FILES),
          ),
        )
        .sort((a, b) => a.length - b.length);
      for (const entry of rarest ?? []) {
        const file = entry % SEGMENT_FILES;
        const has = (run: Uint32Array): boolean => {
          const first = run[0] as number;
          const wanted = first - (first % SEGMENT_FILES) + file;
          return run[lowerBound(run, wanted)] === wanted;
        };
        const path = this.corpus.paths[number * SEGMENT_FILES + file] as string;
        if (path !== found.at(-1) && others.every(has)) found.push(path);
      }
    }
    return found;
  }

  /** The files that may hold any of these, in order. */
  filesWithAny(keys: readonly WordKey[], ...required: readonly WordKey[]): string[] {
    return [...new Set(keys.flatMap((key) => this.filesWith(key, ...required)))].sort();
  }

  private build(): Uint32Array[] {
    const { paths } = this.corpus;
    return Array.from({ length: Math.ceil(paths.length / SEGMENT_FILES) }, (_, number) => {
      const builder = new SegmentBuilder();
      for (const [file, path] of paths
        .slice(number * SEGMENT_FILES, (number + 1) * SEGMENT_FILES)
        .entries()) {
        const content = this.corpus.read(path);
        if (content) builder.addFile(this.searchable(path, content), file);
      }
      return builder.sorted();
    });
  }
}
