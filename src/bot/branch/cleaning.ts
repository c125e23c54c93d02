import { isRegularFile } from '../../git/clone.js';
import { changedPaths, treeWithBlobs } from '../../git/commits.js';
import { cleanProject, loadConfig, type Config, type Decisions } from '../../project/index.js';
import type { FileReport, Report } from '../../report/report.js';
import type { Workspace } from '../session.js';

const DEFAULT_MAX_FILES = 300;
// GitHub rejects the whole push if it touches these without a permission that we do not ask for.
const WORKFLOW = /^\.github\/workflows\//;

export const isPython = (path: string): boolean => /\.(pyi?|ipynb)$/.test(path);

export type PullRequestSettings = NonNullable<Config['pull-request']>;

/** What a pull request holds, and what it leaves for the next one. */
export interface Proposal {
  report: Report;
  settings: PullRequestSettings;
  files: FileReport[];
  postponed: number;
}

/** Cleans what is checked out, and writes nothing. */
export async function cleanFolder(workspace: Workspace, extra?: Decisions): Promise<Report> {
  const { clone, services, configOptions, signal } = workspace;
  const { catalogue, cacheFolder } = services;
  const options = { ...configOptions, catalogue, cacheFolder, signal, extra, isolate: true };
  const report = await cleanProject(clone.folder, options);
  const barred = report.files.filter(({ path, output }) => output && WORKFLOW.test(path));
  const cause = 'the app may not change files under .github/workflows';
  return {
    ...report,
    files: report.files.filter((file) => !barred.includes(file)),
    skipped: [...report.skipped, ...barred.map(({ path }) => ({ path, cause }))],
  };
}

async function readSettings({ clone, configOptions }: Workspace): Promise<PullRequestSettings> {
  return (await loadConfig(clone.folder, configOptions))['pull-request'] ?? {};
}

/** Cleans what is checked out, as far as `max-files` allows beside the files already changed. */
export async function propose(
  workspace: Workspace,
  { extra, changed = [] }: { extra?: Decisions; changed?: string[] } = {},
): Promise<Proposal> {
  const settings = await readSettings(workspace);
  const report = await cleanFolder(workspace, extra);
  const cleanable = report.files.filter(({ output }) => output);
  const taken = new Set(changed.filter(isPython));
  for (const { path } of cleanable) {
    if (taken.size < (settings['max-files'] ?? DEFAULT_MAX_FILES)) taken.add(path);
  }
  const files = cleanable.filter(({ path }) => taken.has(path));
  return { report, settings, files, postponed: cleanable.length - files.length };
}

export function outputsOf(files: readonly FileReport[]): Map<string, Uint8Array> {
  return new Map(files.flatMap(({ path, output }) => (output ? [[path, output]] : [])));
}

/**
 * Checks out the branch's config with the base's code. Cleaning that gives the bot's share of the
 * pull request, without anything having been stored. Resolves to the Python files that differ.
 */
export async function checkOutUncleaned(
  { clone }: Workspace,
  base: string,
  head: string,
): Promise<Set<string>> {
  const originals = new Map<string, string>();
  for (const path of (await changedPaths(clone, base, head)).filter(isPython)) {
    const original = (await clone.holdsFile(head, path)) && (await clone.files(base)).get(path);
    if (original && isRegularFile(original)) originals.set(path, original.id);
  }
  await clone.checkOut(await treeWithBlobs(clone, head, originals));
  return new Set(originals.keys());
}

/** The proposal that a branch amounts to, after reviews and people's commits. */
export async function proposalOf(
  workspace: Workspace,
  base: string,
  head: string,
  mostPostponed: number,
): Promise<Proposal> {
  const changed = await checkOutUncleaned(workspace, base, head);
  const report = await cleanFolder(workspace);
  const cleanable = report.files.filter(({ output }) => output);
  const files = cleanable.filter(({ path }) => changed.has(path));
  const postponed = Math.min(mostPostponed, cleanable.length - files.length);
  return { report, settings: await readSettings(workspace), files, postponed };
}
