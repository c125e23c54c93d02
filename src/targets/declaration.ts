import { libraryName, lowerBound } from './versions.js';

/** A constraint on Python or on a library, as one file states it. */
export interface Constraint {
  /** In PEP 440's or Poetry's syntax; empty when any version will do. */
  range: string;
  /** Such as `pyproject.toml (requires-python)`. */
  source: string;
}

/**
 * Whom a requirement binds. `required` and `extra` are a library's promises to its users,
 * `deployed` is what an application runs on, and `development` binds only the developers.
 */
export type Role = 'required' | 'extra' | 'deployed' | 'development';

export interface Requirement extends Constraint {
  name: string;
  role: Role;
  /** PEP 508's environment marker. */
  marker?: string;
}

export interface Include {
  file: string;
  role: Role;
}

/** What one file says about versions. */
export interface Declaration {
  /** True when the file makes its folder a project, rather than only holding settings for tools. */
  isProject?: boolean;
  /** True when it describes a package that others install, beside versions of their own choice. */
  isLibrary?: boolean;
  python?: Constraint[];
  classifiers?: Constraint[];
  requirements?: Requirement[];
  /** Files that it may take requirements from, as it spells them. */
  includes?: Include[];
  /** True when code or a build plugin works out the requirements, so that some may be missed. */
  computesRequirements?: boolean;
  /** Versions from locks and constraints files, which count only where no bound is declared. */
  pins?: Requirement[];
}

const PEP_508 = /^([a-z0-9][\w.-]*)\s*(?:\[([^\]]*)\]\s*)?([<>=!~(][^;]*|@[^;]*)?(?:;(.*))?$/i;

/** Whether an extra or a folder is named for work on the project, rather than for its use. */
export function isDevelopmentName(name: string): boolean {
  return /(^|[-_.])(dev|develop(ment)?|test(s|ing)?|docs?|lint(ing)?|typing|ci)($|[-_.])/i.test(
    name,
  );
}

export function roleOfExtra(name: string): Role {
  return isDevelopmentName(name) ? 'development' : 'extra';
}

export function isPublished({ role }: Requirement): boolean {
  return role === 'required' || role === 'extra';
}

export function parseRequirements(
  lines: readonly string[],
  source: string,
  role: Role,
): Requirement[] {
  return lines.flatMap((line) => {
    const [, name, extras = '', range = '', marker] =
      PEP_508.exec(
        line
          .slice(0, 2000)
          .replace(/(^|\s)#.*/, '')
          .trim(),
      ) ?? [];
    if (name === undefined) return [];
    const own = {
      name: libraryName(name),
      range: range.startsWith('@') ? '' : range,
      marker,
      role,
      source,
    };
    return [own, ...providersOf(own, extras)];
  });
}

/** An extra of Airflow installs the provider of that name, in any version. */
function providersOf(requirement: Requirement, extras: string): Requirement[] {
  const names = requirement.name === 'apache-airflow' ? (extras.match(/[\w.-]+/g) ?? []) : [];
  return names.map((extra) => ({
    ...requirement,
    name: libraryName(`apache-airflow-providers-${extra}`),
    range: '',
  }));
}

export function pythonConstraints(
  ranges: readonly string[],
  file: string,
  key: string,
): Constraint[] {
  return ranges.map((range) => ({ range, source: `${file} (${key})` }));
}

export function pythonClassifiers(classifiers: readonly string[], file: string): Constraint[] {
  const versions = classifiers.flatMap(
    (classifier) =>
      /^programming language\s*::\s*python\s*::\s*([23]\.\d+|2)\b/i.exec(classifier.trim())?.[1] ??
      [],
  );
  return pythonConstraints(
    versions.map((version) => (version === '2' ? '2.7' : version)),
    file,
    'classifiers',
  );
}

/** A reusable Django app often says only in its classifiers how far back it goes. */
export function withDjangoClassifiers(
  requirements: Requirement[],
  classifiers: readonly string[],
  file: string,
): Requirement[] {
  const isBounded = ({ name, range, role }: Requirement): boolean =>
    name === 'django' && role === 'required' && lowerBound(range) !== undefined;
  if (requirements.some(isBounded)) return requirements;
  const classified = classifiers.flatMap((classifier): Requirement[] => {
    const range = /^framework\s*::\s*django\s*::\s*(\d+\.\d+)$/i.exec(classifier.trim())?.[1];
    return range
      ? parseRequirements([`django>=${range}`], `${file} (classifiers)`, 'required')
      : [];
  });
  return [...requirements, ...classified];
}
