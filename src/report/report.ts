import type { RewriteSummary } from '../engine/catalogue.js';
import type { FileResult } from '../engine/record/result.js';
import type { ProjectTargets } from '../targets/target-version.js';

export interface FileReport extends Pick<
  FileResult,
  'output' | 'changes' | 'importChanges' | 'notices'
> {
  /** With forward slashes, from the root of the repository. */
  path: string;
  /** The content that was cleaned; present when `output` is. */
  input?: Uint8Array;
  /** The unified diff from `input` to `output`, with no file header, in the file's own bytes. */
  hunks?: Uint8Array;
  /** Of a file with `hunks`. */
  encoding?: string;
}

/** The one result of cleaning, behind the terminal, JSON, SARIF and the pull request. */
export interface Report {
  projects: ProjectTargets[];
  /** How many Python files were looked at. */
  fileCount: number;
  /** Files with a change or a notice, sorted by path. */
  files: FileReport[];
  /** Files and folders left alone, apart from those that .gitignore or `exclude` name. */
  skipped: { path: string; cause: string }[];
  /** Every rewrite that a change or a notice names. */
  rewrites: RewriteSummary[];
  /** Plain sentences on the run as a whole: an assumed target, a family that is off, an unused dependency. */
  notes: string[];
}
