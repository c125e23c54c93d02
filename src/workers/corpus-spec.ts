import { basename, posix } from 'node:path';
import { SourceReader } from '../files/source-reader.js';
import type { Corpus } from '../index/corpus.js';
import { pythonOfScript } from '../targets/script-block.js';

/** A corpus as plain data, from which each worker builds its own index. */
export interface CorpusSpec {
  root: string;
  /** Sorted. */
  paths: string[];
  /** Stands in for what is on disk. */
  contents?: ReadonlyMap<string, Uint8Array>;
  wordSegments?: readonly Uint32Array[];
  /** Absent where one version of Python is given for all files. */
  pythons?: {
    newest: string;
    /** The oldest Python that each folder's project declares. */
    declared: Map<string, string>;
  };
}

export function openCorpus({ root, paths, contents, pythons, wordSegments }: CorpusSpec): Corpus {
  const reader = new SourceReader(root, contents);
  const known = new Set(paths);
  return {
    rootName: basename(root),
    paths,
    wordSegments,
    read(path) {
      // A name in the code never leads to a file that the search did not find.
      const content = known.has(path) ? reader.peek(path) : undefined;
      return typeof content === 'string' ? undefined : content;
    },
    pythons: pythons && {
      newest: pythons.newest,
      ofProject: (path) => pythons.declared.get(posix.dirname(path)),
      ofScript: pythonOfScript,
    },
  };
}
