/** What cleaning one file takes and gives. A result is plain data, so it crosses threads and caches. */
import type { OlderImporter } from '../../index/import-graph.js';
import type { Ask } from '../../index/questions.js';
import type { Source } from '../../syntax/source.js';

/** The oldest versions that the code must run on. Library names are in PEP 503's normal form. */
export interface Targets {
  python: string;
  libraries: Record<string, string>;
}

/** Names a change in a way that outlives edits elsewhere in its file. */
export interface ChangeKey {
  rewrite: string;
  /** The line on which the change starts, trimmed. */
  code: string;
  /** The dotted name of the enclosing class or function; absent at module level. */
  in?: string;
}

export interface CleanOptions {
  /** With forward slashes, from the root of the repository. */
  path: string;
  /** Ids of the rewrites whose unsafe changes are applied too. */
  unsafe?: readonly string[];
  /** Changes to leave undone. */
  keep?: readonly ChangeKey[];
  /** The index of the repository. Without it, the file is all there is. */
  ask?: Ask;
  /** Lexes the text, so that the index can share the work. */
  sourceOf?(text: string): Source;
  /** No line is pushed past this length. */
  lineLength?: number;
  /** Receives the milliseconds spent, under keys such as `parse` and `rewrite:f-string`. */
  timings?: Record<string, number>;
}

/** From line 1, both ends included. Where text is absent, `end` is `start - 1`. */
export interface Lines {
  start: number;
  end: number;
}

export interface Change {
  key: ChangeKey;
  level: 'safe' | 'unsafe';
  /** For an unsafe change, what could not be proved. */
  message?: string;
  old: Lines;
  new: Lines;
  /** The changed span of code, cut short when it is long. */
  before: string;
  after: string;
}

/** An import added or removed for the sake of other changes. */
export interface ImportChange {
  /** Indices into the file's changes. */
  causes: number[];
  old: Lines;
  new: Lines;
}

/** Something found and not changed. */
export interface Notice {
  rewrite: string;
  /** `dropped` is a change that failed a guard, or a rule that was cut off. */
  level: 'unsafe' | 'manual' | 'dropped';
  message: string;
  /** The version, of Python or of the family's library, that removes the old form. */
  gone?: string;
  /** The line that it starts on, trimmed. */
  code: string;
  old: Lines;
  new: Lines;
}

export interface FileResult {
  /** The new content; absent when nothing changed. */
  output?: Uint8Array;
  /** Why the file was left alone, such as a syntax error. */
  skipped?: string;
  changes: Change[];
  importChanges: ImportChange[];
  notices: Notice[];
  /** The top-level packages that the file imports. */
  packages: string[];
  /** Those of them that it imports no longer. */
  droppedPackages?: string[];
  /** Set where the file was cleaned for an older Python than its own project's. */
  olderImporter?: OlderImporter;
}
