import type { Rewrite } from '../engine/api/rewrite.js';
import { CUSTOM_FAMILY } from '../engine/catalogue.js';
import { createCleaner, type Cleaner } from '../engine/cleaner.js';
import type { ChangeKey, FileResult } from '../engine/record/result.js';
import { hunksOf } from '../files/diff.js';
import { asBuffer } from '../files/text.js';
import { importsOfFile, meaningsOf, packagesOf } from '../index/statements.js';
import { compileRule } from '../rules/compile.js';
import type { Starred } from '../semantics/names.js';
import { declaredEncoding } from '../syntax/encoding.js';
import type { CleanerSettings } from './settings.js';

export interface CleanTask {
  settings: CleanerSettings;
  path: string;
  input: Uint8Array;
  keep?: readonly ChangeKey[];
  exported?: readonly string[];
  patched?: readonly string[];
  starred?: Starred;
  timed: boolean;
}

/** With all else that takes reading the file, so that workers share the cost and the cache spares it. */
export interface TaskResult extends Omit<FileResult, 'output'> {
  /** They stand for the new content, at a fraction of its size. */
  hunks?: Uint8Array;
  encoding?: string;
  /** The top-level packages that the file imports. */
  packages: string[];
  /** Those of them that it imports no longer. */
  droppedPackages?: string[];
  /** The names that it imports only now, and what each stands for. */
  newImports?: Map<string, string>;
}

export interface Outcome {
  result: TaskResult;
  /** True when another try might go better, so that the result must not be cached. */
  failed?: boolean;
  timings?: Record<string, number>;
}

export function failure(cause: string): Outcome {
  return {
    failed: true,
    result: {
      skipped: cause,
      changes: [],
      importChanges: [],
      notices: [],
      unbound: [],
      packages: [],
    },
  };
}

function completed({ output, ...result }: FileResult, path: string, input: Uint8Array): TaskResult {
  const before = importsOfFile(path, input);
  const packages = packagesOf(before);
  if (!output) return { ...result, packages };
  const after = importsOfFile(path, output);
  const [remaining, bound] = [packagesOf(after), meaningsOf(before)];
  return {
    ...result,
    hunks: hunksOf(input, output, result),
    encoding: declaredEncoding(asBuffer(input)),
    packages,
    droppedPackages: packages.filter((name) => !remaining.includes(name)),
    newImports: new Map([...meaningsOf(after)].filter(([name]) => !bound.has(name))),
  };
}

/** Cleans files on this thread, with one cleaner for each settings object. */
export function createTaskRunner(rewrites: readonly Rewrite[]): (task: CleanTask) => Outcome {
  const cleaners = new Map<CleanerSettings, Cleaner>();
  const build = ({ builtIn, rules, targets }: CleanerSettings): Cleaner => {
    const custom = rules.map((rule) => compileRule(rule, CUSTOM_FAMILY));
    return createCleaner(
      [...rewrites.filter(({ id }) => builtIn.includes(id)), ...custom],
      targets,
    );
  };
  return ({ settings, input, timed, ...options }) => {
    const cleaner = cleaners.get(settings) ?? build(settings);
    cleaners.set(settings, cleaner);
    const { unsafe, lineLength } = settings;
    const timings = timed ? {} : undefined;
    try {
      const result = cleaner.clean(input, { ...options, unsafe, lineLength, timings });
      return { result: completed(result, options.path, input), timings };
    } catch (error) {
      return failure(`pycleaner failed on it (${String(error)})`);
    }
  };
}
