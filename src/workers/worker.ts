import { parentPort } from 'node:worker_threads';
import type { Rewrite } from '../engine/api/rewrite.js';
import type { CleanerSettings } from './settings.js';
import { createTaskRunner, type CleanTask, type Outcome } from './task.js';

/** Settings are large, so each crosses once and is then named by its number. */
export interface WorkerRequest extends Omit<CleanTask, 'settings'> {
  settingsId: number;
  settings?: CleanerSettings;
}

export type WorkerReply = Outcome | 'ready';

/** The body of a worker, be it a thread or a child process. It answers in the order asked. */
export function serveTasks(rewrites: readonly Rewrite[]): void {
  const run = createTaskRunner(rewrites);
  const known = new Map<number, CleanerSettings>();
  const send = (reply: WorkerReply): void =>
    void (parentPort ? parentPort.postMessage(reply) : process.send?.(reply));
  const waiting: WorkerRequest[] = [];

  const next = (): void => {
    const request = waiting[0];
    if (!request) return;
    const { settingsId, settings = known.get(settingsId), ...task } = request;
    if (!settings) throw new Error(`Settings ${settingsId} were never sent.`);
    known.set(settingsId, settings);
    send(run({ ...task, settings }));
    // A turn of the event loop between files frees the native trees.
    setImmediate(() => {
      waiting.shift();
      next();
    });
  };
  (parentPort ?? process).on('message', (request: WorkerRequest) => {
    if (waiting.push(request) === 1) next();
  });
  send('ready');
}
