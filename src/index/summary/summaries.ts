import { rangeAt, type Range } from '../../syntax/range.js';
import { Source } from '../../syntax/source.js';
import { decodedLiteral, stringParts } from '../../syntax/strings.js';
import type { Corpus } from '../corpus.js';
import { WordTable } from '../word-table.js';
import { codeOf, doctestCode } from './code.js';
import { ModuleSummary, type SourceStore } from './summary.js';

/** How much text is kept lexed, and perhaps parsed, for the next question. */
const MAX_KEPT_CHARACTERS = 8_000_000;

/** The summaries of a repository's modules, and the way to find those that matter. */
export class Summaries implements SourceStore {
  readonly words: WordTable;
  private readonly summaries = new Map<string, ModuleSummary>();
  /** The least recently used first. */
  private readonly sources = new Map<string, Source>();
  private readonly runs = new Map<string, string[]>();
  private shared?: Source;
  private kept = 0;
  private isFull = false;

  constructor(readonly corpus: Corpus) {
    this.words = new WordTable(corpus);
  }

  /** A file that is missing or unreadable counts as empty. */
  of(path: string): ModuleSummary {
    const summary = this.summaries.get(path) ?? new ModuleSummary(path, this);
    this.summaries.set(path, summary);
    return summary;
  }

  /** The files that a notebook runs with `%run`. */
  runsOf(path: string): string[] {
    if (path.endsWith('.ipynb') && !this.runs.has(path)) this.sourceOf(path);
    return this.runs.get(path) ?? [];
  }

  /** A module, and the code in those of its strings that hold the word: doctests, and scripts to run. */
  withEmbedded(path: string, word: string): ModuleSummary[] {
    const summary = this.of(path);
    const { source } = summary;
    const { text, lexed } = source;
    const holders = new Set<Range>();
    for (let at = text.indexOf('import'); at >= 0; at = text.indexOf('import', at + 1)) {
      const string = rangeAt(lexed.strings, at);
      if (string) holders.add(string);
    }
    const embedded = [...holders].flatMap((range) => {
      const literal = source.slice(range);
      if (!literal.includes(word)) return [];
      const { body } = stringParts(literal);
      const code = new Source(
        body.includes('>>>') ? doctestCode(body) : (decodedLiteral(literal) ?? body),
      );
      return new ModuleSummary(path, code, source.lines.numberAt(range.start));
    });
    return [summary, ...embedded];
  }

  /** For the file that is being cleaned. The index often needs it too, and one lexing serves both. */
  sharedSource(path: string, text: string): Source {
    this.shared = new Source(text, this.sources.get(path));
    // A copy, so that the index does not keep the tree that cleaning builds.
    return new Source(text, this.shared);
  }

  /** A slice keeps its whole text alive, and a copy does not. That is worth the time only once texts are let go. */
  detached<T>(part: T): T {
    return this.isFull ? structuredClone(part) : part;
  }

  sourceOf(path: string): Source {
    const { sources } = this;
    const source = sources.get(path) ?? this.read(path);
    sources.delete(path);
    for (const [oldest, { text }] of sources) {
      if (this.kept <= MAX_KEPT_CHARACTERS) break;
      this.isFull = true;
      sources.delete(oldest);
      this.kept -= text.length;
    }
    sources.set(path, source);
    return source;
  }

  private read(path: string): Source {
    const content = this.corpus.read(path);
    const { text, runs } = content ? codeOf(path, content) : { text: '', runs: [] };
    if (path.endsWith('.ipynb')) this.runs.set(path, this.detached(runs));
    this.kept += text.length;
    return new Source(text, this.shared);
  }
}
