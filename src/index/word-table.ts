/** Tells which files may hold a word, so that only those are lexed. It may name too many, never too few. */
import type { Corpus } from './corpus.js';
import { searchableBytes } from './summary/code.js';

/**
 * A `member` follows a dot, or touches a colon or a quote before it. An `assigned` word comes before `=`, and a
 * `defined` one after `def`. A `base` stands in the header of a class, or is given another name by `as` or `=`.
 */
export type WordRole =
  'any' | 'member' | 'assigned' | 'assigned member' | 'defined' | 'before star' | 'base';
export type WordKey = string | readonly [word: string, role: WordRole];

/** Each is a bit, and the salt of the word's hash in that role. */
const ROLES = {
  any: 1,
  member: 2,
  assigned: 4,
  'assigned member': 8,
  defined: 16,
  'before star': 32,
  base: 64,
} satisfies Record<WordRole, number>;
/** An entry is a word's hash, with the number of a file within its segment in the low bits. */
const FILE_BITS = 10;
const SEGMENT_FILES = 1 << FILE_BITS;
const HASH_BITS = 32 - FILE_BITS;
const SEEN_SLOTS = 1 << 12;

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
  return parts.map((part) => mixed(hashOf(part), part === word ? ROLES[role] : ROLES.any));
}

class SegmentBuilder {
  private entries = new Uint32Array(1024);
  private length = 0;
  /** The latest word of this file in each slot, and its roles so far. They keep most repeats out. */
  private readonly seenWords = new Int32Array(SEEN_SLOTS);
  private readonly seenRoles = new Uint8Array(SEEN_SLOTS);

  addFile(content: Uint8Array, file: number): void {
    const { length } = content;
    const { seenWords, seenRoles } = this;
    seenRoles.fill(0);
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
      let roles = ROLES.any;
      if (isInHeader || isValue) roles |= ROLES.base;
      if (mark === DOT || before === COLON || before === QUOTE || before === DOUBLE_QUOTE)
        roles |= ROLES.member;
      if (byte === EQUALS && content[at + 1] !== EQUALS)
        roles |= mark === DOT ? ROLES['assigned member'] : ROLES.assigned;
      if (previous === DEF) roles |= ROLES.defined;
      if (hash === IMPORT && byte === STAR) roles |= ROLES['before star'];
      if (hash === AS) this.add(previous, ROLES.base, file);
      const slot = hash & (SEEN_SLOTS - 1);
      const seen = seenWords[slot] === hash ? (seenRoles[slot] as number) : 0;
      if (roles & ~seen) this.add(hash, roles & ~seen, file);
      seenWords[slot] = hash;
      seenRoles[slot] = seen | roles;
      mark = 0;
      previous = hash;
    }
  }

  sorted(): Uint32Array {
    const shared = new Uint32Array(
      new SharedArrayBuffer(this.length * Uint32Array.BYTES_PER_ELEMENT),
    );
    shared.set(this.entries.subarray(0, this.length).sort());
    return shared;
  }

  private add(hash: number, roles: number, file: number): void {
    for (let role = 1; role <= roles; role <<= 1) {
      if (!(roles & role)) continue;
      if (this.length === this.entries.length) {
        const grown = new Uint32Array(2 * this.length);
        grown.set(this.entries);
        this.entries = grown;
      }
      this.entries[this.length++] = (mixed(hash, role) << FILE_BITS) | file;
    }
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

/** Reads every file. Threads can share the result without a copy. */
export function wordSegmentsOf(corpus: Corpus): Uint32Array[] {
  const { paths } = corpus;
  return Array.from({ length: Math.ceil(paths.length / SEGMENT_FILES) }, (_, number) => {
    const builder = new SegmentBuilder();
    const first = number * SEGMENT_FILES;
    for (const [file, path] of paths.slice(first, first + SEGMENT_FILES).entries()) {
      const content = corpus.read(path);
      if (content) builder.addFile(searchableBytes(path, content), file);
    }
    return builder.sorted();
  });
}

export class WordTable {
  private segments?: readonly Uint32Array[];

  constructor(private readonly corpus: Corpus) {
    this.segments = corpus.wordSegments;
  }

  /** The files that may hold all of these, in order. */
  filesWith(...keys: readonly WordKey[]): string[] {
    const hashes = keys.flatMap(hashesOf);
    if (hashes.length === 0) return [...this.corpus.paths];
    const found: string[] = [];
    for (const [number, entries] of (this.segments ??= wordSegmentsOf(this.corpus)).entries()) {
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
}
