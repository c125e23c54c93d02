import { isPublished, type Requirement, type Role } from './declaration.js';
import { ruledOut } from './markers.js';
import { oldest, type TargetVersion } from './target-version.js';
import { endsBefore, isConstraint, lowerBound } from './versions.js';

/** For these it matters that they are installed at all, so one with no bound gets version 0. */
const ADD_ONS = /^(apache-airflow-providers-.+|pydantic-settings)$/;

/** Of the roles in which a library is named, the first sets its floor. The others can only lower it. */
const ROLES: readonly Role[] = ['required', 'extra', 'deployed', 'development'];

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
    const floor = floorOf(own, pinned.get(name) ?? []);
    const contradicted = floor && own.some(({ range }) => endsBefore(range, floor.version));
    return floor && !contradicted ? [[name, floor] as const] : [];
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

function floorOf(
  requirements: readonly Requirement[],
  pins: readonly Requirement[],
): TargetVersion | undefined {
  const leadingRole = ROLES.find((role) => requirements.some((each) => each.role === role));
  const leading = requirements.filter(({ role }) => role === leadingRole);
  // A library's users never see its lock.
  const floor =
    declaredVersion(leading) ?? (leading.some(isPublished) ? undefined : oldestOf(pins));
  const others = oldestOf(requirements.filter(({ role }) => role !== leadingRole));
  return floor && oldest([floor, others]);
}

function declaredVersion(requirements: readonly Requirement[]): TargetVersion | undefined {
  const bounded = requirements.filter(({ range }) => lowerBound(range) !== undefined);
  // Where each bound holds only in some environments or extras, a line with none leaves the others open.
  const leftOpen =
    bounded.length < requirements.length &&
    bounded.every(({ marker, role }) => marker !== undefined || role === 'extra');
  return leftOpen ? undefined : oldestOf(bounded);
}

function oldestOf(requirements: readonly Requirement[]): TargetVersion | undefined {
  const bounds = requirements.flatMap(({ range, source }) => {
    const version = lowerBound(range);
    return version === undefined ? [] : { version, source };
  });
  return oldest(bounds);
}
