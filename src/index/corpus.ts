/** The files that an index is built from. */
export interface Corpus {
  /** The name of the root folder, which counts when the root is itself a package. */
  rootName: string;
  /** Sorted. Python files, notebooks, and text files that may hold doctests. */
  paths: readonly string[];
  /** The next call may overwrite the content. Undefined if the file cannot be read. */
  read(path: string): Buffer | undefined;
  /** The table of its words, if another thread has made that. */
  wordSegments?: readonly Uint32Array[];
  /** Absent where one version of Python is given for all files. */
  pythons?: {
    /** The newest that any file is cleaned for. */
    newest: string;
    /** The oldest Python that the file's project declares. */
    ofProject(path: string): string | undefined;
    /** The one that a script declares for itself. */
    ofScript(content: Buffer): string | undefined;
  };
}

export function corpusOf(files: ReadonlyMap<string, Uint8Array>): Corpus {
  return {
    rootName: '',
    paths: [...files.keys()].sort(),
    read(path) {
      const content = files.get(path);
      return content && Buffer.from(content.buffer, content.byteOffset, content.byteLength);
    },
  };
}

export function isTestFile(path: string): boolean {
  return /(^|\/)(tests?|testing|\w+_tests?|conftest|fakes?|mocks|tests?_\w+)(\/|\.py$)/.test(path);
}
