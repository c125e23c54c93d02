/** The files that a run's index is built from. They are the same whichever of them are cleaned. */
import { basename, posix } from 'node:path';
import { Checkout } from '../files/checkout.js';
import { Sources } from '../files/sources.js';
import type { FileToClean } from '../report/cleaned-file.js';
import { compareVersions } from '../targets/versions.js';
import type { CorpusSpec } from '../workers/corpus-spec.js';
import type { ResultCache } from './cache.js';
import type { FolderSettingsTree } from './folder-settings.js';

/** Without `tree`, all files have one version of Python. */
export async function corpusSpecOf(
  sources: Sources,
  jobs: readonly FileToClean[],
  tree?: FolderSettingsTree,
): Promise<CorpusSpec> {
  const { root, contents } = sources;
  const paths = [...new Set([...(await sources.paths()), ...jobs.map(({ path }) => path)])].sort();
  if (!tree) return { root, paths, contents };
  const declared = new Map<string, string>();
  for (const folder of new Set(
    paths.filter((path) => /\.(py|ipynb)$/.test(path)).map((path) => posix.dirname(path)),
  )) {
    await sources.checkout.pause();
    const python = await tree.declaredPython(folder);
    if (python) declared.set(folder, python);
  }
  const versions = new Set(jobs.map(({ folder }) => folder.settings.targets.python));
  return {
    root,
    paths,
    contents,
    pythons: { newest: [...versions].sort(compareVersions).at(-1) ?? '0', declared },
  };
}

/** For questions about a clone outside a run. */
export function corpusAt(root: string, signal: AbortSignal): Promise<CorpusSpec> {
  return corpusSpecOf(new Sources(new Checkout(root, { signal }), {}), []);
}

/**
 * Stands for all that the index can read. `keys` stand for the content of the files that have been read already.
 * Undefined where so many more would have to be read that asking the questions again is no slower.
 */
export async function stateOf(
  { root, paths, pythons }: CorpusSpec,
  keys: ReadonlyMap<string, string>,
  sources: Sources,
  cache: ResultCache,
): Promise<string | undefined> {
  if (paths.length > 4 * keys.size) return undefined;
  const digests: string[] = [];
  for (const path of paths) {
    if (!keys.has(path)) await sources.checkout.pause();
    digests.push(keys.get(path) ?? cache.digestOf(sources.peek(path)));
  }
  return cache.digestOf(
    JSON.stringify([basename(root), paths, digests, pythons && [...pythons.declared]]),
  );
}
