import { families } from '../../rewrites/registry.js';
import { PythonFile } from '../../src/engine/api/file.js';
import { corpusOf } from '../../src/index/corpus.js';
import { createIndex } from '../../src/index/repository-index.js';
import { Libraries } from '../../src/semantics/family.js';
import { Source } from '../../src/syntax/source.js';

/** The index of a repository with these files. */
export function indexOf(files: Record<string, string>) {
  const contents = Object.entries(files).map(([path, text]) => [path, Buffer.from(text)] as const);
  return createIndex(corpusOf(new Map(contents)), families).ask;
}

/** One of the files, as a rewrite gets it. */
export function fileAmong(files: Record<string, string>, path = 'main.py') {
  return new PythonFile(new Source(files[path]), {
    path,
    targets: { python: '3.12', libraries: {} },
    lineLength: 88,
    libraries: new Libraries(families),
    ask: indexOf(files),
  });
}
