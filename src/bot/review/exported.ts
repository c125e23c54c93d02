import { createIndex } from '../../index/repository-index.js';
import { ModuleSummary } from '../../index/summary/summary.js';
import type { Family } from '../../semantics/family.js';
import { Source } from '../../syntax/source.js';
import { openCorpus, type CorpusSpec } from '../../workers/corpus-spec.js';

/** What a module's code imports or defines. It takes only the lexer, so it is safe in the server's own process. */
export function namesOffered(code: Uint8Array): string[] {
  const source = new Source(
    Buffer.from(code)
      .toString()
      .replace(/^\uFEFF/, ''),
  );
  return [...new ModuleSummary('', source).outline.globals.keys()];
}

/** Those of the names that other files take from this one. */
export function namesTaken(
  names: readonly string[],
  path: string,
  corpus: CorpusSpec,
  families: readonly Family[],
): string[] {
  const { ask } = createIndex(openCorpus(corpus), families);
  return names.filter((name) => ask('takerOf', path, name));
}
