import { meetsRequirements } from '../engine/api/requirements.js';
import type { RewriteSummary } from '../engine/catalogue.js';
import { CUSTOM_FAMILY, followsPython } from '../engine/catalogue.js';
import type { Sources } from '../files/sources.js';
import { codeOf } from '../index/summary/code.js';
import { importsIn, packagesOf } from '../index/summary/imports.js';
import { describePlace } from '../semantics/repository.js';
import { Source } from '../syntax/source.js';
import type { ProjectTargets } from '../targets/target-version.js';
import { compareVersions, libraryName } from '../targets/versions.js';
import type { FolderSettings } from '../workers/settings.js';
import type { CleanedFile } from './cleaned-file.js';
import type { FileReport } from './report.js';

/** By distribution, the packages that it provides. */
const BACKPORTS = { six: ['six'], mock: ['mock'], future: ['future', 'past'] };

export function targetNotes(projects: readonly ProjectTargets[]): string[] {
  const assumed = projects.filter(({ python }) => python.source === undefined);
  const notes = assumed.slice(0, 1).map(({ python }) => {
    const where =
      assumed.length === projects.length
        ? ''
        : ` for ${assumed.map(({ folder }) => folder).join(', ')}`;
    return `No oldest Python version is declared${where}, so ${python.version} is assumed. To choose, set requires-python in pyproject.toml, or python in the config.`;
  });
  for (const { python } of projects.filter(({ python }) => python.version.startsWith('2.'))) {
    notes.push(
      `${python.source} says that Python ${python.version} is still supported, so only changes that are valid there are made. Raise it to get the rest.`,
    );
  }
  return [...new Set(notes)];
}

/** One sentence for each older Python that holds shared modules back. */
export function olderImporterNotes(cleaned: readonly CleanedFile[]): string[] {
  const held = cleaned
    .flatMap(({ path, result: { olderImporter } }) =>
      olderImporter ? { path, ...olderImporter } : [],
    )
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  return [...new Set(held.map(({ python }) => python))].sort(compareVersions).flatMap((version) => {
    const [first, ...others] = held.filter(({ python }) => python === version);
    const more =
      others.length === 0
        ? ''
        : ` So ${others.length === 1 ? 'is 1 more file' : `are ${others.length} more files`}.`;
    return first
      ? `${first.path} is cleaned for Python ${version}, since ${describePlace(first.place)} runs on that version and loads it.${more}`
      : [];
  });
}

/** Explains a rewrite that was asked for by id, but that the targets rule out everywhere. */
export function unmetNotes(
  scopes: readonly FolderSettings[],
  asked: readonly string[] = [],
): string[] {
  return asked.flatMap((id) => {
    const offers = scopes.flatMap(({ selected, settings }) =>
      selected
        .filter((rewrite) => rewrite.id === id)
        .map(({ requires }) => ({ requires, ...settings })),
    );
    if (!offers[0] || offers.some(({ requires, targets }) => meetsRequirements(requires, targets)))
      return [];
    return `${id} did not run, since it needs ${describeRequirements(offers[0].requires)}.`;
  });
}

export function describeRequirements(requires: Readonly<Record<string, string>> = {}): string {
  const parts = Object.entries(requires).map(
    ([name, version]) => `${name} ${version}${/^\d/.test(version) ? '+' : ''}`,
  );
  return parts.join(', ');
}

/** One sentence for each Python that removes something that the code uses. */
export function removalNotes(
  files: readonly FileReport[],
  rewrites: readonly RewriteSummary[],
): string[] {
  const byId = new Map(rewrites.map((rewrite) => [rewrite.id, rewrite]));
  const uses = new Map<string, { ids: Set<string>; found: number; left: number }>();
  const count = (id: string, isLeft: boolean, gone = byId.get(id)?.gone): void => {
    if (gone === undefined || !followsPython(byId.get(id)?.family ?? '')) return;
    const { ids, found, left } = uses.get(gone) ?? { ids: new Set<string>(), found: 0, left: 0 };
    uses.set(gone, { ids: ids.add(id), found: found + 1, left: left + Number(isLeft) });
  };
  for (const { changes, notices } of files) {
    for (const { key } of changes) count(key.rewrite, false);
    for (const { rewrite, gone } of notices) count(rewrite, true, gone);
  }
  return [...uses]
    .sort(([a], [b]) => compareVersions(a, b))
    .map(([version, { ids, found, left }]) => {
      const places = found === 1 ? '1 place' : `${found} places`;
      const rest =
        left === 0 ? 'Cleaning mends that.' : `Cleaning leaves ${left} of them to a person.`;
      return `Python ${version} removes what this code uses in ${places} (${[...ids].sort().join(', ')}). ${rest}`;
    });
}

/** Names the libraries that the code imports, but whose rewrites are off for want of a version. */
export function dormantLibraryNotes(
  cleaned: readonly CleanedFile[],
  scopes: readonly FolderSettings[],
): string[] {
  const dormant = new Map(scopes.map((scope) => [scope, librariesWithoutVersion(scope)]));
  const imported = cleaned.flatMap(({ folder, result }) =>
    result.packages.flatMap((name) => dormant.get(folder)?.get(name) ?? []),
  );
  return [...new Set(imported)]
    .sort()
    .map(
      (name) =>
        `The code imports ${name}, but its oldest supported version is unknown, so its rewrites are off. To turn them on, give ${name} a lower bound in the project's dependencies, or set libraries: { ${name}: "VERSION" } in the config (--library ${name}=VERSION on the command line).`,
    );
}

/** The libraries whose versions decide what is rewritten in this scope. */
export function librariesThatMatter({ selected }: FolderSettings): Set<string> {
  const names = selected.flatMap(({ family, requires = {} }) => [
    ...(followsPython(family) || family === CUSTOM_FAMILY ? [] : [family]),
    ...Object.keys(requires).filter((name) => name !== 'python'),
  ]);
  return new Set(names.map(libraryName));
}

/** By the name under which each is imported. */
function librariesWithoutVersion(scope: FolderSettings): Map<string, string> {
  const unknown = [...librariesThatMatter(scope)].filter(
    (name) => !Object.hasOwn(scope.targets.libraries, name),
  );
  return new Map(unknown.map((name) => [name.replace(/^apache-/, '').replaceAll('-', '_'), name]));
}

/** Names the backports whose last import in the whole repository goes with these changes. */
export async function unusedBackportNotes(
  cleaned: readonly CleanedFile[],
  sources: Sources,
): Promise<string[]> {
  const dropped = new Set(cleaned.flatMap(({ result }) => result.droppedPackages ?? []));
  let unused = Object.entries(BACKPORTS).filter(([, names]) =>
    names.some((name) => dropped.has(name)),
  );
  if (unused.length === 0) return [];
  const results = new Map(
    cleaned.flatMap(({ path, result }) => (result.skipped ? [] : [[path, result]])),
  );
  const importedBy = (path: string): string[] => {
    const content = sources.peek(path);
    const mayImport =
      typeof content !== 'string' &&
      unused.some(([, names]) => names.some((name) => content.includes(name)));
    return mayImport ? packagesOf(importsIn(new Source(codeOf(path, content).text))) : [];
  };
  for (const path of await sources.paths()) {
    await sources.checkout.pause();
    const result = results.get(path);
    const packages =
      result?.packages.filter((name) => !result.droppedPackages?.includes(name)) ??
      importedBy(path);
    unused = unused.filter(([, names]) => !names.some((name) => packages.includes(name)));
    if (unused.length === 0) break;
  }
  return unused.map(
    ([name]) =>
      `After cleaning, nothing imports ${name}, so it can be dropped from the dependencies.`,
  );
}
