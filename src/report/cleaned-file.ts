import type { FolderSettings } from '../workers/settings.js';
import type { TaskResult } from '../workers/task.js';

export interface FileToClean {
  path: string;
  folder: FolderSettings;
  exported?: readonly string[];
  patched?: readonly string[];
}

export interface CleanedFile extends FileToClean {
  result: TaskResult;
  /** Its key in the cache, which stands for its path and content. */
  key?: string;
  /** Both are held only for a file that changed. */
  input?: Uint8Array;
  output?: Uint8Array;
}
