import type { Range } from './range.js';
import { HASH_MASK, WordIndex, WORD_FIELDS } from './word-index.js';

export interface Fault {
  position: number;
  message: string;
}

/** What one quick pass tells without a parse. Each list is in text order. */
export interface Lexed {
  /** Names and keywords, those in f-string fields included. */
  words: WordIndex;
  comments: Range[];
  /** With prefix and quotes. A string inside an f-string field is part of the outer one. */
  strings: Range[];
  /** From the first token of each logical line to its last. */
  logicalLines: Range[];
  /** The outermost pairs of brackets. */
  brackets: Range[];
  fault?: Fault;
}

enum Class {
  Other,
  Letter,
  Digit,
  Space,
  LineBreak,
  Hash,
  Quote,
  Open,
  Close,
  Backslash,
}

const CLASSES = new Uint8Array(128);
for (const [pattern, kind] of [
  [/[A-Za-z_]/, Class.Letter],
  [/\d/, Class.Digit],
  [/[ \t\f]/, Class.Space],
  [/[\r\n]/, Class.LineBreak],
  [/#/, Class.Hash],
  [/['"]/, Class.Quote],
  [/[([{]/, Class.Open],
  [/[)\]}]/, Class.Close],
  [/\\/, Class.Backslash],
] as const) {
  for (let code = 0; code < 128; code++)
    if (pattern.test(String.fromCharCode(code))) CLASSES[code] = kind;
}

const STRING_PREFIX = /^(?:[rubft]|[bft]r|r[bft]|ur)$/i;
const STATEMENT = /[ \t]*(?:import|from +\S+ +import|class|def|async +def)\b/y;
const LINE_BREAK = /[\r\n]/g;
/** Each matches one character. Only an f-string stops at a brace. */
const STRING_STOPS: Record<string, readonly [plain: RegExp, withFields: RegExp]> = {
  "'": [/['\\\r\n]/g, /['\\\r\n{]/g],
  '"': [/["\\\r\n]/g, /["\\\r\n{]/g],
  "'''": [/'(?='')|\\/g, /'(?='')|[\\{]/g],
  '"""': [/"(?="")|\\/g, /"(?="")|[\\{]/g],
};

/** Holds the words of the text that is being lexed. One buffer serves all texts. */
let words = new Int32Array(1024 * WORD_FIELDS);

function classOf(code: number): Class {
  // Past the end the code is NaN, which fails both comparisons.
  return code < 128 ? (CLASSES[code] as Class) : code >= 128 ? Class.Letter : Class.Other;
}

function startsStatement(text: string, position: number): boolean {
  STATEMENT.lastIndex = position;
  return STATEMENT.test(text);
}

export function lex(text: string): Lexed {
  const lexed = new Lexer(text, false).run();
  return lexed.fault ? { ...new Lexer(text, true).run(), fault: lexed.fault } : lexed;
}

class Lexer {
  private readonly comments: Range[] = [];
  private readonly strings: Range[] = [];
  private wordsEnd = 0;
  private fault?: Fault;

  /** With `recovers`, an open bracket or string does not hide the imports and classes after it. */
  constructor(
    private readonly text: string,
    private readonly recovers: boolean,
  ) {}

  // This loop and the one in `word` see every character, so they call nothing for most of them.
  run(): Lexed {
    const { text, comments, strings } = this;
    const { length } = text;
    const logicalLines: Range[] = [];
    const brackets: Range[] = [];
    let depth = 0;
    let opened = 0;
    let lineStart = -1;
    let lineEnd = 0;
    for (let at = 0; at < length;) {
      const code = text.charCodeAt(at);
      const kind = code < 128 ? (CLASSES[code] as Class) : Class.Letter;
      if (kind === Class.Space) at++;
      else if (kind === Class.LineBreak) {
        at++;
        if (this.recovers && startsStatement(text, at)) depth = 0;
        if (depth > 0 || lineStart < 0) continue;
        logicalLines.push({ start: lineStart, end: lineEnd });
        lineStart = -1;
      } else if (kind === Class.Hash) {
        LINE_BREAK.lastIndex = at;
        const end = LINE_BREAK.test(text) ? LINE_BREAK.lastIndex - 1 : length;
        comments.push({ start: at, end });
        at = end;
      } else if (kind === Class.Backslash) {
        if (classOf(text.charCodeAt(at + 1)) !== Class.LineBreak) this.fail(at, 'stray backslash');
        at += text.startsWith('\r\n', at + 1) ? 3 : 2;
      } else {
        if (lineStart < 0) lineStart = at;
        if (kind === Class.Open && depth++ === 0) opened = at;
        if (kind === Class.Close) {
          if (depth === 0) this.fail(at, 'unmatched bracket');
          else if (--depth === 0) brackets.push({ start: opened, end: at + 1 });
        }
        if (kind === Class.Letter || kind === Class.Digit) at = this.word(at, kind, true);
        else at = kind === Class.Quote ? this.string(at, at, true) : at + 1;
        lineEnd = at;
      }
    }
    if (depth > 0) this.fail(opened, 'bracket is never closed');
    if (lineStart >= 0) logicalLines.push({ start: lineStart, end: lineEnd });
    const index = new WordIndex(text, words.slice(0, this.wordsEnd));
    return { words: index, comments, strings, logicalLines, brackets, fault: this.fault };
  }

  /** A name, a number, or a string with a prefix. */
  private word(start: number, kind: Class, outermost: boolean): number {
    const { text } = this;
    let hash = 0;
    let at = start;
    let next = kind;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      next = code < 128 ? (CLASSES[code] as Class) : Class.Letter;
      if (next !== Class.Letter && next !== Class.Digit) break;
      hash = (Math.imul(hash, 31) + code) & HASH_MASK;
    }
    if (next === Class.Quote && STRING_PREFIX.test(text.slice(start, at)))
      return this.string(start, at, outermost);
    if (kind !== Class.Letter) return at;
    if (this.wordsEnd === words.length) {
      const grown = new Int32Array(2 * words.length);
      grown.set(words);
      words = grown;
    }
    words[this.wordsEnd++] = start;
    words[this.wordsEnd++] = at;
    words[this.wordsEnd++] = hash;
    return at;
  }

  private string(start: number, quoteAt: number, outermost: boolean): number {
    const { text } = this;
    const mark = text.charAt(quoteAt);
    const isTriple = text[quoteAt + 1] === mark && text[quoteAt + 2] === mark;
    const quote = isTriple ? (mark === '"' ? '"""' : "'''") : mark;
    const end = this.stringBody(quoteAt + quote.length, quote, text.slice(start, quoteAt));
    if (outermost) this.strings.push({ start, end });
    return end;
  }

  private stringBody(from: number, quote: string, prefix: string): number {
    const { text } = this;
    const hasFields = prefix !== '' && /[ft]/i.test(prefix);
    const stops = STRING_STOPS[quote]?.[hasFields ? 1 : 0] as RegExp;
    for (let at = from; ;) {
      stops.lastIndex = at;
      const stop = stops.test(text) ? stops.lastIndex - 1 : text.length;
      const character = text[stop];
      if (character === quote[0]) return stop + quote.length;
      if (character === '\\') at = this.escapeEnd(stop, hasFields, prefix);
      else if (character === '{') at = text[stop + 1] === '{' ? stop + 2 : this.field(stop + 1);
      else {
        this.fail(from, 'string is never closed');
        return this.recovers && stop === text.length ? from : stop;
      }
    }
  }

  private escapeEnd(at: number, hasFields: boolean, prefix: string): number {
    const { text } = this;
    if (text.startsWith('\r\n', at + 1)) return at + 3;
    if (!hasFields) return at + 2;
    if (text.startsWith('N{', at + 1) && !/r/i.test(prefix)) return at + 3;
    return text[at + 1] === '{' ? at + 1 : at + 2;
  }

  /** Reads an f-string field, from after its opening brace to after its closing one. */
  private field(from: number): number {
    const { text } = this;
    let depth = 0;
    let at = from;
    while (at < text.length && (depth > 0 || !/[:}]|![^=]/y.test(text.slice(at, at + 2)))) {
      const kind = classOf(text.charCodeAt(at));
      if (kind === Class.Open) depth++;
      if (kind === Class.Close) depth--;
      if (kind === Class.Letter || kind === Class.Digit) at = this.word(at, kind, false);
      else at = kind === Class.Quote ? this.string(at, at, false) : at + 1;
    }
    while (at < text.length && text[at] !== '}')
      at = text[at] === '{' ? this.field(at + 1) : at + 1;
    return at + 1;
  }

  private fail(position: number, message: string): void {
    this.fault ??= { position, message };
  }
}
