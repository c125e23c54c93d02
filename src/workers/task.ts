import { CUSTOM_FAMILY, type Catalogue } from '../engine/catalogue.js';
import { createCleaner, type Cleaner } from '../engine/cleaner.js';
import type { ChangeKey, FileResult } from '../engine/record/result.js';
import { hunksOf } from '../files/diff.js';
import { asBuffer } from '../files/text.js';
import { AnswerLog, stillHold, type RecordedAnswers } from '../index/answers.js';
import { remembered } from '../index/memo.js';
import { createIndex, type RepositoryIndex } from '../index/repository-index.js';
import { compileRule } from '../rules/compile.js';
import { declaredEncoding } from '../syntax/encoding.js';
import { openCorpus, type CorpusSpec } from './corpus-spec.js';
import type { CleanerSettings } from './settings.js';

export interface CleanTask {
  settings: CleanerSettings;
  corpus: CorpusSpec;
  path: string;
  input: Uint8Array;
  keep?: readonly ChangeKey[];
  /** Those of a cached result. If they still hold, the file is not cleaned. */
  cached?: RecordedAnswers;
  /** Whether the result will be cached. */
  records: boolean;
  timed: boolean;
}

/** With all else that takes reading the file, so that workers share the cost and the cache spares it. */
export interface TaskResult extends Omit<FileResult, 'output'> {
  /** They stand for the new content, at a fraction of its size. */
  hunks?: Uint8Array;
  encoding?: string;
  answers?: RecordedAnswers;
}

export interface Outcome {
  /** Absent when the cached one holds. */
  result?: TaskResult;
  /** True when another try might go better, so that the result must not be cached. */
  failed?: boolean;
  timings?: Record<string, number>;
}

export function failure(cause: string): Outcome & { result: TaskResult } {
  return {
    failed: true,
    result: {
      skipped: cause,
      changes: [],
      importChanges: [],
      notices: [],
      packages: [],
    },
  };
}

function completed({ output, ...result }: FileResult, input: Uint8Array): TaskResult {
  if (!output) return result;
  return {
    ...result,
    hunks: hunksOf(input, output, result),
    encoding: declaredEncoding(asBuffer(input)),
  };
}

/** Cleans files on this thread, with one cleaner for each settings object and one index for each corpus. */
export function createTaskRunner({
  rewrites,
  families,
}: Pick<Catalogue, 'rewrites' | 'families'>): (task: CleanTask) => Outcome {
  const cleaners = new Map<CleanerSettings, Cleaner>();
  const indexes = new Map<CorpusSpec, RepositoryIndex>();
  const build = ({ builtIn, rules, targets }: CleanerSettings): Cleaner => {
    const custom = rules.map((rule) => compileRule(rule, CUSTOM_FAMILY));
    return createCleaner(
      [...rewrites.filter(({ id }) => builtIn.includes(id)), ...custom],
      targets,
      families,
    );
  };
  return ({ settings, corpus, path, input, keep, cached, records, timed }) => {
    const index = remembered(indexes, corpus, () => createIndex(openCorpus(corpus), families));
    const cleaner = remembered(cleaners, settings, () => build(settings));
    const { unsafe, lineLength } = settings;
    const timings = timed ? {} : undefined;
    try {
      if (cached && stillHold(cached, index.ask)) return {};
      const log = new AnswerLog(index.ask);
      const result = cleaner.clean(input, {
        path,
        keep,
        unsafe,
        lineLength,
        timings,
        ask: log.ask,
        sourceOf: (text) => index.sharedSource(path, text),
      });
      const answers = records ? log.recorded : undefined;
      return { result: { ...completed(result, input), ...(answers && { answers }) }, timings };
    } catch (error) {
      return failure(`pycleaner failed on it (${String(error)})`);
    }
  };
}
