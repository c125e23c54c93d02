import { corpusOf } from '../index/corpus.js';
import { remembered } from '../index/memo.js';
import { createIndex } from '../index/repository-index.js';
import { Libraries, type Family } from '../semantics/family.js';
import { decodeSource, encodeSource, EncodingError } from '../syntax/encoding.js';
import { meetsRequirements } from './api/requirements.js';
import type { Rewrite } from './api/rewrite.js';
import { cleanText, untouched, type TextResult } from './clean-text.js';
import { Search } from './match/candidates.js';
import { SearchIndex } from './match/search-index.js';
import { cleanNotebook } from './notebook/clean-notebook.js';
import type { CleanOptions, FileResult, Targets } from './record/result.js';

export interface Cleaner {
  /** Native trees are freed only when the event loop turns, so let it turn between files. */
  clean(input: Uint8Array, options: CleanOptions): FileResult;
}

/** Rewrites whose requirements the targets do not meet are left out. */
export function createCleaner(
  rewrites: readonly Rewrite[],
  targets: Targets,
  families: readonly Family[],
): Cleaner {
  const ownReturns = Object.fromEntries(
    rewrites.flatMap(({ returns = {} }) => Object.entries(returns)),
  );
  const indexes = new Map<string, SearchIndex>();
  const searchesFor = (python: string): SearchIndex =>
    remembered(
      indexes,
      python,
      () =>
        new SearchIndex(
          rewrites
            .filter((rewrite) => meetsRequirements(rewrite.requires, { ...targets, python }))
            .flatMap((rewrite) =>
              rewrite.visitors().map((visitor) => new Search(rewrite, visitor)),
            ),
        ),
    );
  const setup = { targets, libraries: new Libraries(families, ownReturns), searchesFor };
  // A faulty rule fails here, and not in the middle of a file.
  searchesFor(targets.python);

  return {
    clean(input, options) {
      const ask =
        options.ask ?? createIndex(corpusOf(new Map([[options.path, input]])), families).ask;
      const cleanCode = (code: string): TextResult => cleanText(code, setup, { ...options, ask });
      try {
        const decoded = decodeSource(input);
        const { text, ...result } = options.path.endsWith('.ipynb')
          ? cleanNotebook(decoded.text, cleanCode)
          : cleanCode(decoded.text);
        return text === undefined ? result : { ...result, output: encodeSource(text, decoded) };
      } catch (error) {
        if (error instanceof EncodingError) return untouched(error.message);
        if (error instanceof RangeError && /call stack/.test(error.message))
          return untouched('it nests too deeply');
        throw error;
      }
    },
  };
}
