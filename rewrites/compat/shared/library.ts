/** What a rewrite says of a compatibility library. borrowed.ts does the rest. */
import type { Finding, Node, PythonFile } from '../../../src/engine/api/index.js';
import type { Move } from './moves.js';

/** Rewrites one use of a member that has no plain counterpart. */
export type Helper = (use: Node, file: PythonFile) => Finding | undefined;

export interface Member {
  /** Its name within the library. */
  member: string;
  risk?: string;
}

export interface Library {
  /** What a file that imports it must hold. */
  trigger: { words: string[]; phrase?: RegExp };
  memberOf(qualified: string): Member | undefined;
  /** Whether a member's unused imports are removed here, and its remaining uses listed. */
  covers(member: string): boolean;
  moveOf(member: string, file: PythonFile): Move | undefined;
  helperOf?(member: string): Helper | undefined;
  /** Whether the rewrite also changes the test's patch that `patchOf` finds under this key. */
  movesPatchOf?(key: string, file: PythonFile): boolean;
  /** For a use that stays. */
  adviceOn?(member: string): string | undefined;
}
