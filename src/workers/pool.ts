import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Catalogue } from '../engine/catalogue.js';
import { wordSegmentsOf } from '../index/word-table.js';
import { tuneForThreads, tuneForTrees } from './compiler-flags.js';
import { openCorpus, type CorpusSpec } from './corpus-spec.js';
import { createTaskRunner, type CleanTask, type Outcome } from './task.js';
import { processOf, threadOf, WorkerHandle } from './worker-handle.js';

/** A worker must have about this much source to clean before it pays for its own start. */
const BYTES_PER_WORKER = 400_000;
/** Each worker costs memory, and the main thread can feed only so many. */
const MAX_DEFAULT_JOBS = 8;
/** Files sent ahead to a thread, so that it has work while the main thread is busy with its own. */
const LOOKAHEAD = 4;
const FILE_TIMEOUT_MS = 120_000;

export interface PoolOptions {
  catalogue: Catalogue;
  /** How many files are cleaned at once. By default, one for each core. */
  jobs?: number;
  /** Cleans in child processes, so that the event loop stays free and a crash or a hang costs one file. */
  isolate?: boolean;
  /** With `isolate`, the time after which a file is skipped. */
  fileTimeoutMs?: number;
  signal?: AbortSignal;
}

export type RunTask = (task: CleanTask) => Promise<Outcome>;

/** Spreads work over this thread and workers. Workers last until `close`. */
export class Pool {
  private readonly workers: WorkerHandle[] = [];
  private readonly runHere: (task: CleanTask) => Outcome;
  private readonly abort = (): void => this.stop(this.options.signal?.reason);

  constructor(private readonly options: PoolOptions) {
    this.runHere = createTaskRunner(options.catalogue);
    options.signal?.addEventListener('abort', this.abort);
  }

  /** Calls `work` for each item, the largest first, so that no worker is left with a big one at the end. */
  async each<Item extends { size: number }>(
    items: readonly Item[],
    corpus: CorpusSpec,
    work: (item: Item, run: RunTask) => Promise<void>,
  ): Promise<void> {
    if (items.length === 0) return;
    const queue = items.toSorted((a, b) => a.size - b.size);
    const { workers, ahead } = await this.lanesFor(items, corpus);
    const lane = async (run: RunTask, leave: number): Promise<void> => {
      while (queue.length > leave) {
        this.options.signal?.throwIfAborted();
        const item = queue.pop();
        if (item) await work(item, run);
      }
    };
    try {
      // The last files are not sent ahead: they go to whichever worker is free first.
      await Promise.all([
        ...workers.map((run) => lane(run, 0)),
        ...ahead.map((run) => lane(run, 2 * workers.length)),
      ]);
    } finally {
      queue.length = 0;
    }
  }

  close(): void {
    this.options.signal?.removeEventListener('abort', this.abort);
    this.stop(new Error('The run has ended.'));
  }

  private stop(reason: unknown): void {
    for (const remote of this.workers) remote.stop(reason);
  }

  private async lanesFor(
    items: readonly { size: number }[],
    corpus: CorpusSpec,
  ): Promise<{ workers: RunTask[]; ahead: RunTask[] }> {
    const { catalogue, isolate, fileTimeoutMs = FILE_TIMEOUT_MS } = this.options;
    const jobs = this.options.jobs ?? Math.min(availableParallelism(), MAX_DEFAULT_JOBS);
    const bytes = items.reduce((sum, { size }) => sum + size, 0);
    const worthwhile = Math.max(
      1,
      Math.min(jobs, items.length, Math.floor(bytes / BYTES_PER_WORKER)),
    );
    while (this.workers.length < (isolate ? worthwhile : worthwhile - 1)) {
      const file = catalogue.workerFile;
      this.workers.push(
        isolate
          ? new WorkerHandle(await processOf(file), fileTimeoutMs)
          : new WorkerHandle(await threadOf(file, tuneForThreads)),
      );
    }

    const remote = this.workers.map(
      (worker): RunTask =>
        (task) =>
          worker.run(task),
    );
    if (isolate) return { workers: remote, ahead: remote };
    if (this.workers.length > 0) {
      // Every thread needs the table of words, so it is made once while they start.
      for (const worker of this.workers) worker.start();
      corpus.wordSegments ??= wordSegmentsOf(openCorpus(corpus));
    } else if (bytes > BYTES_PER_WORKER) tuneForTrees();
    const here: RunTask = async (task) => {
      // Each turn of the event loop frees native trees and hands the threads more work.
      await setImmediate();
      // The copy's excerpts are no longer slices that keep each version of the file's text alive.
      return structuredClone(this.runHere(task));
    };
    return {
      workers: [here, ...remote],
      ahead: Array.from({ length: LOOKAHEAD }, () => remote).flat(),
    };
  }
}
