import type * as EditProcess from './edit-process.js';

/** Loaded late so that it is built as a file of its own, which a child process can start from. */
export const editInChild: typeof EditProcess.editInChild = async (...request) =>
  (await import('./edit-process.js')).editInChild(...request);
