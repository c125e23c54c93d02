import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { CUSTOM_FAMILY, type Catalogue } from '../engine/catalogue.js';
import { writeChanges, WriteError } from '../files/write-changes.js';
import { cleanProject } from '../project/clean-project.js';
import type { ProjectOptions } from '../project/options.js';
import { timePhase } from '../project/timings.js';
import { patchOf } from '../report/patch.js';
import type { Report } from '../report/report.js';
import type { CleanFlags } from './clean-flags.js';
import { gitUrlsAmong, withClone } from './clone.js';
import { EXIT, UsageError } from './exit.js';
import { formatJson } from './formats/json.js';
import { formatSarif } from './formats/sarif.js';
import { formatText } from './formats/text.js';
import { formatTimings } from './formats/timings.js';
import { mergeReports, withPrefix } from './merge-reports.js';
import { packageVersion } from './package.js';
import { placesOf, type PathGroup } from './places.js';
import { sharedConfigLoader } from './shared-configs.js';
import { print, progressLine, stdoutColors, warn } from './terminal.js';

const STDIN = '-';

export async function run(
  catalogue: Catalogue,
  targets: readonly string[],
  flags: CleanFlags,
): Promise<number> {
  checkUsage(targets, flags);
  const options = projectOptions(catalogue, flags);
  const input = targets.includes(STDIN) ? await buffer(process.stdin) : undefined;
  const { report, unwritten } = input
    ? { report: await cleanInput(input, flags.stdinFilename, options), unwritten: [] }
    : await cleanTargets(targets, flags, options);

  // With --write, standard input makes this a filter: the code comes out whether or not it changed.
  const code = flags.write && input && (report.files[0]?.output ?? input);
  for (const { path, cause } of report.skipped) warn(`Skipped ${path}: ${cause}`);
  if (code || flags.format !== 'text') for (const note of report.notes) warn(`Note: ${note}`);
  await timePhase(options.timings, 'print', () =>
    print(code ? [code] : render(report, catalogue, flags)),
  );
  if (options.timings) warn(formatTimings(options.timings));
  if (unwritten.length > 0) throw new WriteError(unwritten);
  return flags.check && failsCheck(report) ? EXIT.found : EXIT.ok;
}

function checkUsage(targets: readonly string[], flags: CleanFlags): void {
  const readsInput = targets.includes(STDIN);
  if (readsInput && targets.length > 1) throw new UsageError('- cannot be mixed with other paths');
  if (!readsInput && flags.stdinFilename)
    throw new UsageError('--stdin-filename needs - as the path');
  if (readsInput && flags.write && flags.format !== 'text') {
    throw new UsageError('with -, --write prints the cleaned code, so --format cannot be used too');
  }
}

function projectOptions(catalogue: Catalogue, flags: CleanFlags): ProjectOptions {
  const { python, library: libraries, select, ignore, unsafe, jobs } = flags;
  const { XDG_CACHE_HOME = '' } = process.env;
  const cacheHome = isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache');
  return {
    catalogue,
    jobs,
    diffOnly: !flags.write,
    overrides: { python, libraries, select, ignore, unsafe },
    cacheFolder: flags.cache ? join(cacheHome, 'pycleaner') : undefined,
    timings: flags.timings ? {} : undefined,
    loadExtended: sharedConfigLoader(),
    onProgress: progressLine(),
  };
}

function cleanPlace({ root, paths }: PathGroup, options: ProjectOptions): Promise<Report> {
  return cleanProject(root.folder, {
    ...options,
    paths,
    trusted: true,
    loose: root.kind === 'loose',
  });
}

async function cleanInput(
  input: Buffer,
  name: string | undefined,
  options: ProjectOptions,
): Promise<Report> {
  const reports = placesOf([name ?? 'stdin.py'], { mustExist: false }).map(async (place) => {
    const contents = new Map(place.paths.map((path) => [path, input]));
    return withPrefix(await cleanPlace(place, { ...options, contents }), place.prefix);
  });
  return mergeReports(await Promise.all(reports));
}

async function cleanTargets(
  targets: readonly string[],
  flags: CleanFlags,
  options: ProjectOptions,
): Promise<{ report: Report; unwritten: WriteError['failures'] }> {
  const urls = await gitUrlsAmong(targets);
  if (flags.write && urls.length > 0) {
    throw new UsageError(
      '--write cannot change a git URL. Clone it first, or save a patch with --format diff.',
    );
  }
  const local: { place: PathGroup; report: Report }[] = [];
  for (const place of placesOf(targets.filter((target) => !urls.includes(target)))) {
    local.push({ place, report: await cleanPlace(place, options) });
  }
  const remote: Report[] = [];
  for (const url of urls) {
    const report = await withClone(url, (folder, signal) =>
      cleanProject(folder, { ...options, signal }),
    );
    const name = /([^/:]+?)(\.git)?\/*$/.exec(url)?.[1] ?? '.';
    remote.push(targets.length > 1 ? withPrefix(report, name) : report);
  }
  // Only now, so that a fault in one project's config leaves all of them untouched.
  const unwritten = [];
  for (const { place, report } of flags.write ? local : []) {
    const failures = await timePhase(options.timings, 'write', () => write(place, report));
    report.files = report.files.filter((file) => !failures.some(({ path }) => path === file.path));
    unwritten.push(...failures);
  }
  const reports = local.map(({ place, report }) => withPrefix(report, place.prefix));
  return { report: mergeReports([...reports, ...remote]), unwritten };
}

/** Gives the failures, since the files that were written must still be reported. */
async function write({ root }: PathGroup, { files }: Report): Promise<WriteError['failures']> {
  try {
    await writeChanges(root.folder, files);
    return [];
  } catch (error) {
    if (error instanceof WriteError) return error.failures;
    throw error;
  }
}

function* render(
  report: Report,
  catalogue: Catalogue,
  flags: CleanFlags,
): Iterable<string | Uint8Array> {
  if (flags.format === 'text') yield* formatText(report, stdoutColors(), flags.write ?? false);
  else if (flags.format === 'json') yield* formatJson(report);
  else if (flags.format === 'sarif') yield formatSarif(report, packageVersion(catalogue));
  else for (const file of report.files) yield patchOf(file);
}

function failsCheck({ files, rewrites }: Report): boolean {
  const own = new Set(
    rewrites.filter(({ family }) => family === CUSTOM_FAMILY).map(({ id }) => id),
  );
  return files.some(
    ({ hunks, notices }) =>
      hunks !== undefined ||
      notices.some(({ level, rewrite }) => level === 'manual' && own.has(rewrite)),
  );
}
