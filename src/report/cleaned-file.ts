import type { FolderSettings } from '../workers/settings.js';
import type { TaskResult } from '../workers/task.js';

export interface FileToClean {
  path: string;
  folder: FolderSettings;
}

export interface CleanedFile extends FileToClean {
  result: TaskResult;
  /** Both are held only for a file that changed. */
  input?: Uint8Array;
  output?: Uint8Array;
}
