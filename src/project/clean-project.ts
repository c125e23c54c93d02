import { posix } from 'node:path';
import { ConfigTree } from '../config/folder-config.js';
import { Checkout, OUTSIDE } from '../files/checkout.js';
import { ConfigError } from '../files/config-error.js';
import { Finder } from '../files/find.js';
import { Sources } from '../files/sources.js';
import { assemble } from '../report/assemble.js';
import type { FileToClean } from '../report/cleaned-file.js';
import {
  dormantLibraryNotes,
  olderImporterNotes,
  removalNotes,
  targetNotes,
  unmetNotes,
  unusedBackportNotes,
} from '../report/notes.js';
import type { Report } from '../report/report.js';
import { Pool } from '../workers/pool.js';
import type { FolderSettings } from '../workers/settings.js';
import { cleanBatch } from './batch.js';
import { ResultCache } from './cache.js';
import { corpusSpecOf } from './corpus.js';
import { FolderSettingsTree } from './folder-settings.js';
import type { ProjectOptions } from './options.js';
import { timePhase } from './timings.js';

/** Works out what cleaning the repository at `root` would change. Writes nothing there. Throws ConfigError. */
export async function cleanProject(root: string, options: ProjectOptions): Promise<Report> {
  const { catalogue, cacheFolder, timings } = options;
  const checkout = new Checkout(root, options);
  const configs = new ConfigTree(checkout, options);
  const cache =
    cacheFolder === undefined ? undefined : new ResultCache(cacheFolder, catalogue.workerFile);
  const { jobs, scopes, skipped, tree } = await timePhase(timings, 'find files and versions', () =>
    plan(checkout, configs, options, cache),
  );

  // Taken now, since the index also looks into folders that are not cleaned.
  const configNotes = [
    ...configs.notes,
    ...[...checkout.refused].map((path) => `${path} ${OUTSIDE}, so it was not read.`),
  ];

  const sources = new Sources(checkout, options);
  const corpus = await timePhase(timings, 'find files and versions', () =>
    corpusSpecOf(sources, jobs, options.overrides?.python ? undefined : tree),
  );
  const pool = new Pool(options);
  let cleaned;
  try {
    cleaned = await cleanBatch(jobs, { sources, corpus, cache, pool, options });
  } finally {
    pool.close();
  }
  await cache?.prune();

  const report = assemble(cleaned, scopes, skipped);
  const notes = [
    ...removalNotes(report.files, report.rewrites),
    ...targetNotes(report.projects),
    ...olderImporterNotes(cleaned),
    ...configNotes,
    ...unmetNotes(scopes, options.overrides?.select),
    ...dormantLibraryNotes(cleaned, scopes),
    ...(options.contents ? [] : await unusedBackportNotes(cleaned, sources)),
  ];
  return { ...report, notes };
}

interface RunPlan {
  jobs: FileToClean[];
  scopes: FolderSettings[];
  skipped: Map<string, string>;
  tree: FolderSettingsTree;
}

async function plan(
  checkout: Checkout,
  configs: ConfigTree,
  options: ProjectOptions,
  cache?: ResultCache,
): Promise<RunPlan> {
  const tree = new FolderSettingsTree(checkout, configs, options, cache);
  const rootScope = await tree.at('.');
  const finder = new Finder(checkout, configs);
  for (const path of options.paths ?? ['.']) {
    await finder.add(posix.join(path, '.'), { onDisk: !options.contents?.has(path) });
  }

  const excluded = new Set(options.extra?.exclude);
  const byFolder = new Map<string, FolderSettings | ConfigError>();
  const jobs: FileToClean[] = [];
  for (const path of [...finder.files].filter((path) => !excluded.has(path)).sort()) {
    await checkout.pause();
    const folder = posix.dirname(path);
    const scope = byFolder.get(folder) ?? (await tree.at(folder));
    byFolder.set(folder, scope);
    if (scope instanceof ConfigError)
      finder.skipped.set(path, `its versions are unknown: ${scope.message}`);
    else jobs.push({ path, folder: scope });
  }
  tree.checkOverrides();

  const scopes = [...new Set(jobs.map(({ folder }) => folder))];
  if (scopes.length === 0 && !(rootScope instanceof ConfigError)) scopes.push(rootScope);
  return { jobs, scopes, skipped: finder.skipped, tree };
}
