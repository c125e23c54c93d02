import type { Requirement } from './declaration.js';
import { ruledOut } from './markers.js';
import type { TargetVersion } from './target-version.js';
import { compareVersions, endsBefore, isConstraint, lowerBound } from './versions.js';

/** For these it matters that they are installed at all, so one with no bound gets version 0. */
const ADD_ONS = /^(apache-airflow-providers-.+|pydantic-settings)$/;

/** The oldest version of each library that the project allows, where that is known. */
export function libraryVersions(
  requirements: readonly Requirement[],
  pins: readonly Requirement[],
  python: string,
): Record<string, TargetVersion> {
  const declared = byName(requirements, python);
  const pinned = byName(pins, python);
  const versions = [...new Set([...declared.keys(), ...pinned.keys()])].sort().flatMap((name) => {
    const own = declared.get(name) ?? [];
    const oldest = declaredVersion(own) ?? oldestOf(pinned.get(name) ?? []);
    const contradicted = oldest && own.some(({ range }) => endsBefore(range, oldest.version));
    return oldest && !contradicted ? [[name, oldest] as const] : [];
  });
  const present = requirements
    .filter(({ name, marker }) => ADD_ONS.test(name) && marker === undefined)
    .map(({ name, source }) => [name, { version: '0', source }] as const);
  return Object.fromEntries([...present, ...versions]);
}

function byName(requirements: readonly Requirement[], python: string): Map<string, Requirement[]> {
  const groups = new Map<string, Requirement[]>();
  for (const requirement of requirements) {
    const { name, marker, range } = requirement;
    if (!isConstraint(range) || (marker !== undefined && ruledOut(marker, python))) continue;
    const group = groups.get(name) ?? [];
    group.push(requirement);
    groups.set(name, group);
  }
  return groups;
}

function declaredVersion(requirements: readonly Requirement[]): TargetVersion | undefined {
  const bounded = requirements.filter(({ range }) => lowerBound(range) !== undefined);
  // Where each bound holds only in some environments, a line with none leaves the others open.
  const leftOpen =
    bounded.length < requirements.length && bounded.every(({ marker }) => marker !== undefined);
  return leftOpen ? undefined : oldestOf(bounded);
}

function oldestOf(requirements: readonly Requirement[]): TargetVersion | undefined {
  const bounds = requirements.flatMap(({ range, source }) => {
    const version = lowerBound(range);
    return version === undefined ? [] : { version, source };
  });
  return bounds.sort((a, b) => compareVersions(a.version, b.version))[0];
}
