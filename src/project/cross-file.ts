/** Each file is first cleaned alone. Only then is the rest of the repository searched for what that would break. */
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Sources } from '../files/sources.js';
import { findPatched } from '../index/patches.js';
import { findReExports } from '../index/re-exports.js';
import type { CleanedFile, FileToClean } from '../report/cleaned-file.js';
import type { TaskResult } from '../workers/task.js';
import { cleanBatch, type RunContext } from './batch.js';
import { timePhase } from './timings.js';

/** By file, the names that other files depend on. */
type Uses = Record<'exported' | 'patched', Map<string, string[]>>;

/** Cleans again each file that lost, hid or changed a name that another file takes or mocks. */
export async function spareWhatOthersUse(
  first: readonly CleanedFile[],
  context: RunContext,
): Promise<CleanedFile[]> {
  const { options } = context;
  const latest = new Map(first.map((file) => [file.path, file]));
  let unchecked = first.filter(({ result }) => touchedNames(result).length > 0);
  while (unchecked.length > 0) {
    const uses = await timePhase(options.timings, 'find re-exports and mocks', () =>
      recallUses(unchecked, first, context),
    );
    const again = await cleanBatch(
      unchecked.flatMap((file) => withUses(file, uses) ?? []),
      { ...context, options: { ...options, onProgress: undefined } },
    );
    // Steering round one name may have touched another.
    unchecked = again.filter(({ path, result }) => {
      const checked = touchedNames(latest.get(path)?.result ?? result);
      return touchedNames(result).some((name) => !checked.includes(name));
    });
    for (const file of again) latest.set(file.path, file);
  }
  return [...latest.values()];
}

function touchedNames({ unbound, subjects = [], newImports = new Map() }: TaskResult): string[] {
  return [...unbound, ...subjects, ...newImports.keys()];
}

/** The job to run again, unless it already knew of all these uses. */
function withUses(
  { path, folder, exported = [], patched = [] }: FileToClean,
  uses: Uses,
): FileToClean | undefined {
  const job = {
    path,
    folder,
    exported: [...new Set([...exported, ...(uses.exported.get(path) ?? [])])],
    patched: [...new Set([...patched, ...(uses.patched.get(path) ?? [])])],
  };
  const isNew = job.exported.length > exported.length || job.patched.length > patched.length;
  return isNew ? job : undefined;
}

/** The answer holds for as long as no Python file changes. */
async function recallUses(
  unchecked: readonly CleanedFile[],
  all: readonly CleanedFile[],
  { sources, cache }: RunContext,
): Promise<Uses> {
  const paths = await sources.paths();
  const hashed = new Set(all.flatMap(({ path, key }) => (key ? path : [])));
  const others = paths.filter((path) => !hashed.has(path));
  const hasStrays = paths.length - others.length < hashed.size;
  // Reading many more files, only to learn whether they changed, is no quicker than the search.
  if (!cache || hasStrays || others.length > hashed.size) return findUses(unchecked, sources);
  const state = JSON.stringify([
    basename(sources.checkout.root),
    paths,
    [unchecked, all].map((files) => files.map(({ key }) => key).sort()),
    others.map((path) => cache.digestOf(sources.peek(path))),
  ]);
  return cache.remember(state, () => findUses(unchecked, sources));
}

async function findUses(files: readonly CleanedFile[], sources: Sources): Promise<Uses> {
  const onDisk = files.filter(({ path }) => existsSync(join(sources.checkout.root, path)));
  const byPath = (key: 'unbound' | 'subjects'): Map<string, string[]> =>
    new Map(
      onDisk.flatMap(({ path, result }) => (result[key]?.length ? [[path, result[key]]] : [])),
    );
  const newImports = new Map(
    onDisk.flatMap(({ path, result }) =>
      result.newImports?.size ? [[path, result.newImports]] : [],
    ),
  );
  return {
    exported: await findReExports(sources, byPath('unbound'), newImports),
    patched: await findPatched(sources, byPath('subjects')),
  };
}
