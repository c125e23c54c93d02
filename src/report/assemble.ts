import { posix } from 'node:path';
import type { RewriteSummary } from '../engine/catalogue.js';
import { followsPython } from '../engine/catalogue.js';
import type { ProjectTargets } from '../targets/target-version.js';
import { compareVersions } from '../targets/versions.js';
import type { FolderSettings } from '../workers/settings.js';
import type { CleanedFile } from './cleaned-file.js';
import { librariesThatMatter } from './notes.js';
import type { FileReport, Report } from './report.js';

/** Past this many generated files in one folder, the folder is named instead. */
const GENERATED_NAMED = 5;

/** The report without its notes. The order of everything in it is independent of the order of work. */
export function assemble(
  cleaned: readonly CleanedFile[],
  scopes: readonly FolderSettings[],
  skippedEarlier: ReadonlyMap<string, string>,
): Report {
  const skipped = [...skippedEarlier].map(([path, cause]) => ({ path, cause }));
  const files: FileReport[] = [];
  for (const { path, input, output, result } of cleaned) {
    const { hunks, encoding, changes, importChanges, notices } = result;
    if (result.skipped !== undefined) skipped.push({ path, cause: result.skipped });
    else if (hunks || notices.length > 0)
      files.push({ path, input, output, hunks, encoding, changes, importChanges, notices });
  }
  return {
    projects: projectsOf(scopes),
    fileCount: cleaned.length,
    files: files.sort(byPath),
    skipped: foldGenerated(skipped).sort(byPath),
    rewrites: rewritesNamed(files, scopes),
    notes: [],
  };
}

function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : Number(a.path > b.path);
}

/** A folder whose targets are those of the project around it is not listed again. */
function projectsOf(scopes: readonly FolderSettings[]): ProjectTargets[] {
  const depth = ({ targets }: FolderSettings): string =>
    targets.folder === '.' ? '' : targets.folder;
  const projects: ProjectTargets[] = [];
  for (const scope of scopes.toSorted((a, b) => byPath({ path: depth(a) }, { path: depth(b) }))) {
    const { folder, python } = scope.targets;
    const matter = librariesThatMatter(scope);
    const libraries = Object.fromEntries(
      Object.entries(scope.targets.libraries).filter(([name]) => matter.has(name)),
    );
    const outer = projects.findLast(
      (project) => project.folder === '.' || `${folder}/`.startsWith(`${project.folder}/`),
    );
    const same =
      JSON.stringify([outer?.python, outer?.libraries]) === JSON.stringify([python, libraries]);
    if (!same && outer?.folder !== folder) projects.push({ folder, python, libraries });
  }
  return projects;
}

function foldGenerated(skipped: Report['skipped']): Report['skipped'] {
  const counts = new Map<string, number>();
  const folderOf = ({ path, cause }: Report['skipped'][number]): string =>
    cause === 'generated code' ? posix.dirname(path) : '';
  for (const folder of skipped.map(folderOf).filter(Boolean))
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  const folded = new Map([...counts].filter(([, count]) => count > GENERATED_NAMED));
  return [
    ...skipped.filter((entry) => !folded.has(folderOf(entry))),
    ...[...folded].map(([path, count]) => ({
      path,
      cause: `generated code (${count} of its files)`,
    })),
  ];
}

/** Those for what a Python release removes come first, the earliest release first. */
function rewritesNamed(
  files: readonly FileReport[],
  scopes: readonly FolderSettings[],
): RewriteSummary[] {
  const ids = new Set(
    files.flatMap(({ changes, notices }) => [
      ...changes.map(({ key }) => key.rewrite),
      ...notices.map(({ rewrite }) => rewrite),
    ]),
  );
  const summaries = new Map<string, RewriteSummary>();
  for (const { id, family, why, gone } of scopes.flatMap(({ selected }) => selected)) {
    if (ids.has(id)) summaries.set(id, { id, family, why, gone });
  }
  const urgency = ({ family, gone }: RewriteSummary): string =>
    gone !== undefined && followsPython(family) ? gone : '99';
  return [...summaries.values()].sort(
    (a, b) => compareVersions(urgency(a), urgency(b)) || (a.id < b.id ? -1 : 1),
  );
}
