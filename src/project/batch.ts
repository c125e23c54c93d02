import { withHunks } from '../files/diff.js';
import type { Sources } from '../files/sources.js';
import { isGenerated } from '../files/vendored-and-generated.js';
import type { StarImports } from '../index/stars.js';
import type { CleanedFile, FileToClean } from '../report/cleaned-file.js';
import type { Pool } from '../workers/pool.js';
import { failure, type CleanTask, type TaskResult } from '../workers/task.js';
import type { ResultCache } from './cache.js';
import type { ProjectOptions } from './options.js';
import { settingsFor } from './script-block.js';
import { addTimings, timePhase } from './timings.js';

export interface RunContext {
  sources: Sources;
  stars: StarImports;
  pool: Pool;
  cache?: ResultCache;
  options: Pick<ProjectOptions, 'timings' | 'onProgress' | 'diffOnly'>;
}

/** Cleans these files, from the cache where it can. Only the misses decide how many workers start. */
export async function cleanBatch(
  jobs: readonly FileToClean[],
  context: RunContext,
): Promise<CleanedFile[]> {
  const { sources, stars, pool, cache, options } = context;
  const cleaned: CleanedFile[] = [];
  const finish = (job: FileToClean, result: TaskResult, input?: Uint8Array, key?: string): void => {
    const { hunks } = result;
    const content = hunks &&
      input &&
      !options.diffOnly && { input: new Uint8Array(input), output: withHunks(input, hunks) };
    cleaned.push({ ...job, result, key, ...content });
    options.onProgress?.(cleaned.length, jobs.length);
  };
  const load = async (job: FileToClean, input: Buffer | string): Promise<CleanTask | undefined> => {
    const { path, folder, patched } = job;
    if (typeof input === 'string' || isGenerated(path, input)) {
      finish(job, failure(typeof input === 'string' ? input : 'generated code').result);
      return undefined;
    }
    const exported = [...(job.exported ?? []), ...sources.submodulesOf(path)];
    const timed = options.timings !== undefined;
    return {
      path,
      input,
      exported,
      patched,
      starred: await stars.of(path, input),
      timed,
      settings: settingsFor(input, folder),
      keep: folder.kept.get(path),
    };
  };

  const misses: { job: FileToClean; size: number }[] = [];
  await timePhase(options.timings, 'read files and cache', async () => {
    for (const job of jobs) {
      await sources.checkout.pause();
      const task = await load(job, sources.peek(job.path));
      if (!task) continue;
      const key = cache?.keyOf(task);
      const result = key && cache?.get(key);
      if (result) finish(job, result, task.input, key);
      else misses.push({ job, size: task.input.length });
    }
  });

  await timePhase(options.timings, 'clean', () =>
    pool.each(misses, async ({ job }, run) => {
      const task = await load(job, sources.read(job.path));
      if (!task) return;
      const { result, failed, timings } = await run(task);
      addTimings(options.timings, timings);
      const key = cache?.keyOf(task);
      if (key && !failed) cache?.set(key, result);
      finish(job, result, task.input, key);
    }),
  );
  return cleaned;
}
