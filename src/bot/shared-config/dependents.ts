import type { Octokit } from '@octokit/rest';
import { parseConfig } from '../../config/parse.js';
import { ConfigError } from '../../project/index.js';
import {
  fallbackOf,
  readFirst,
  SHARED_CONFIG_FILES,
  sharedRepositoryName,
  type Dependent,
} from './load.js';

const LOCAL_FILE = /^\.\.?(\/|$)|\.(ya?ml|toml)$/i;

/** Tells, without cloning, whether a repository's root config may draw on that of `source`. */
export function dependentFinder(
  api: Octokit,
  source: string,
): (dependent: Dependent) => Promise<boolean> {
  const read = new Map<string, string[] | undefined>();

  /** Undefined when there is no such config. */
  async function extendedBy(fullName: string, paths: string[]): Promise<string[] | undefined> {
    const key = `${fullName}:${paths[0]}`;
    if (read.has(key)) return read.get(key);
    try {
      const file = await readFirst(api, fullName, paths);
      const parsed = file && (await parseConfig(file.text, file.source));
      read.set(key, parsed && [parsed.config.extends ?? []].flat());
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      read.set(key, []);
    }
    return read.get(key);
  }

  return async (dependent) => {
    const yaml = await extendedBy(dependent.full_name, SHARED_CONFIG_FILES);
    const toml = await extendedBy(dependent.full_name, ['pyproject.toml']);
    const names = new Set(
      yaml || toml ? [...(yaml ?? []), ...(toml ?? [])] : [fallbackOf(dependent)],
    );
    // Only a clone shows where a file of the repository's own leads.
    if ([...names].some((name) => LOCAL_FILE.test(name))) return true;
    // The loop reaches the names that it adds, each once.
    for (const name of names) {
      const fullName = sharedRepositoryName(name, dependent);
      if (fullName === undefined) continue;
      if (fullName.toLowerCase() === source.toLowerCase()) return true;
      for (const next of (await extendedBy(fullName, SHARED_CONFIG_FILES)) ?? []) names.add(next);
    }
    return false;
  };
}
