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
export function createCleaner(rewrites: readonly Rewrite[], targets: Targets): Cleaner {
  const searches = rewrites
    .filter((rewrite) => meetsRequirements(rewrite.requires, targets))
    .flatMap((rewrite) => rewrite.visitors().map((visitor) => new Search(rewrite, visitor)));
  const index = new SearchIndex(searches);

  return {
    clean(input, options) {
      const cleanCode = (code: string): TextResult => cleanText(code, index, targets, options);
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
