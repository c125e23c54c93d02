import { withHunks } from '../files/diff.js';
import type { Sources } from '../files/sources.js';
import { isGenerated } from '../files/vendored-and-generated.js';
import type { CleanedFile, FileToClean } from '../report/cleaned-file.js';
import type { CorpusSpec } from '../workers/corpus-spec.js';
import type { Pool } from '../workers/pool.js';
import { failure, type CleanTask, type TaskResult } from '../workers/task.js';
import type { ResultCache } from './cache.js';
import { stateOf } from './corpus.js';
import type { ProjectOptions } from './options.js';
import { settingsFor } from './script-block.js';
import { addTimings, timePhase } from './timings.js';

export interface RunContext {
  sources: Sources;
  corpus: CorpusSpec;
  pool: Pool;
  cache?: ResultCache;
  options: Pick<ProjectOptions, 'timings' | 'onProgress' | 'diffOnly'>;
}

/** Asking a file's questions again takes about this share of the time that cleaning it does. */
const COST_OF_CHECK = 0.1;

interface Pending {
  job: FileToClean;
  size: number;
  key?: string;
  /** It holds only if its answers still do. */
  cached?: TaskResult;
  /** Held for a cached result that needs it. */
  input?: Uint8Array;
}

/** Cleans these files, from the cache where it can. Only what is left decides how many workers start. */
export async function cleanBatch(
  jobs: readonly FileToClean[],
  context: RunContext,
): Promise<CleanedFile[]> {
  const { sources, corpus, pool, cache, options } = context;
  const cleaned: CleanedFile[] = [];
  const finish = (job: FileToClean, result: TaskResult, input?: Uint8Array): void => {
    const { hunks } = result;
    const content = hunks &&
      input &&
      !options.diffOnly && { input: new Uint8Array(input), output: withHunks(input, hunks) };
    cleaned.push({ ...job, result: { ...result, answers: undefined }, ...content });
    options.onProgress?.(cleaned.length, jobs.length);
  };
  const load = (job: FileToClean, input: Buffer | string): CleanTask | undefined => {
    const { path, folder } = job;
    if (typeof input === 'string' || isGenerated(path, input)) {
      finish(job, failure(typeof input === 'string' ? input : 'generated code').result);
      return undefined;
    }
    const [timed, records] = [options.timings !== undefined, cache !== undefined];
    return {
      path,
      input,
      corpus,
      timed,
      records,
      settings: settingsFor(input, folder),
      keep: folder.kept.get(path),
    };
  };

  const keys = new Map<string, string>();
  let pending: Pending[] = [];
  const state = await timePhase(options.timings, 'read files and cache', async () => {
    for (const job of jobs) {
      await sources.checkout.pause();
      const task = load(job, sources.peek(job.path));
      if (!task) continue;
      const key = cache?.keyOf(task);
      const cached = key === undefined ? undefined : cache?.get(key);
      if (key) keys.set(job.path, key);
      const input = cached?.hunks && !options.diffOnly ? new Uint8Array(task.input) : undefined;
      if (cached && !cached.answers) finish(job, cached, input);
      else
        pending.push({
          job,
          key,
          cached,
          input,
          size: task.input.length * (cached ? COST_OF_CHECK : 1),
        });
    }
    return cache && pending.length > 0 ? stateOf(corpus, keys, sources, cache) : undefined;
  });

  // While no file has changed, the answers that held last time still do.
  const confirmed = (state && cache?.confirmedIn(state)) || new Set<string>();
  const known = confirmed.size;
  pending = pending.filter(({ job, cached, input }) => {
    const holds = cached?.answers && confirmed.has(cached.answers.digest);
    if (holds) finish(job, cached, input);
    return !holds;
  });

  await timePhase(options.timings, 'clean', () =>
    pool.each(pending, corpus, async ({ job, key: firstKey, cached }, run) => {
      const task = load(job, sources.read(job.path));
      if (!task) return;
      const key = cache?.keyOf(task);
      const outcome = await run({
        ...task,
        cached: key === firstKey ? cached?.answers : undefined,
      });
      addTimings(options.timings, outcome.timings);
      const result = (outcome.result ?? cached) as TaskResult;
      if (key && outcome.result && !outcome.failed) cache?.set(key, result);
      if (result.answers) confirmed.add(result.answers.digest);
      finish(job, result, task.input);
    }),
  );
  if (state && confirmed.size > known) cache?.confirm(state, confirmed);
  return cleaned;
}
