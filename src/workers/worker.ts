import { parentPort } from 'node:worker_threads';
import type { Catalogue } from '../engine/catalogue.js';
import { parser } from '../syntax/native-tree.js';
import { tuneForTrees } from './compiler-flags.js';
import type { CorpusSpec } from './corpus-spec.js';
import type { CleanerSettings } from './settings.js';
import { createTaskRunner, type CleanTask, type Outcome } from './task.js';

/** Settings are large, so each crosses once and is then named by its number. So does the one corpus. */
export interface WorkerRequest extends Omit<CleanTask, 'settings' | 'corpus'> {
  settingsId: number;
  settings?: CleanerSettings;
  corpus?: CorpusSpec;
}

export type WorkerReply = Outcome | 'ready';

/** The body of a worker, be it a thread or a child process. It answers in the order asked. */
export function serveTasks(catalogue: Pick<Catalogue, 'rewrites' | 'families'>): void {
  // A thread has the flags of its process.
  if (!parentPort) tuneForTrees();
  const run = createTaskRunner(catalogue);
  const known = new Map<number, CleanerSettings>();
  const send = (reply: WorkerReply): void =>
    void (parentPort ? parentPort.postMessage(reply) : process.send?.(reply));
  let corpus: CorpusSpec | undefined;
  const waiting: WorkerRequest[] = [];

  const next = (): void => {
    const request = waiting[0];
    if (!request) return;
    const { settingsId, settings = known.get(settingsId), ...task } = request;
    corpus = request.corpus ?? corpus;
    if (!settings || !corpus)
      throw new Error(`The corpus or settings ${settingsId} were never sent.`);
    known.set(settingsId, settings);
    send(run({ ...task, settings, corpus }));
    // A turn of the event loop between files frees the native trees.
    setImmediate(() => {
      waiting.shift();
      next();
    });
  };
  (parentPort ?? process).on('message', (request: WorkerRequest) => {
    if (waiting.push(request) === 1) next();
  });
  // The first task waits for the table of words, so this is done meanwhile.
  if (parentPort) parser();
  send('ready');
}
