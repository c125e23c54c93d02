export const PYTHON_VERSION = /^(2\.7|3\.(0|[1-9]\d?))(\.\d+)?$/;
export const LIBRARY_VERSION = /^\d+(\.\d+)*((a|b|rc)\d+)?(\.post\d+)?(\.dev\d+)?$/;

const CLAUSE = /(===?|~=|!=|<=?|>=?|\^|~|=)?\s*v?(?:\d+!)?(\d+(?:\.\d+)*)[\w.*+-]*/gi;

/** PEP 503's normal form. People know Airflow by a shorter name than its distribution's. */
export function libraryName(name: string): string {
  const normal = name
    .trim()
    .toLowerCase()
    .replace(/[-_.]+/g, '-');
  return normal === 'airflow' ? 'apache-airflow' : normal;
}

export function withLibraryNames<Value>(libraries: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(libraries).map(([name, value]) => [libraryName(name), value]),
  );
}

/** Lets a rule's `requires` use the short name too. */
export function withShortNames(versions: Record<string, string>): Record<string, string> {
  const airflow = versions['apache-airflow'];
  return airflow === undefined ? versions : { ...versions, airflow };
}

/** Compares the numbered parts only. */
export function compareVersions(left: string, right: string): number {
  const [a = [], b = []] = [left, right].map((version) =>
    version.split('.').map((part) => parseInt(part) || 0),
  );
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** "3.9" for "3.9.2", and "3.0" for "3". */
export function minorVersion(version: string): string {
  const [major, minor = '0'] = version.split('.');
  return `${major}.${minor}`;
}

/** A bare version, or a PEP 440 specifier. */
export function isSpecifier(text: string): boolean {
  const clause = /^\s*(===?|~=|!=|<=?|>=?)\s*\d+(\.\d+)*(\.\*|(a|b|rc|\.post|\.dev)\d+)?\s*$/;
  return LIBRARY_VERSION.test(text) || text.split(',').every((part) => clause.test(part));
}

/** Whether `lowerBound` understands all of this, which is looser than what installers accept. */
export function isConstraint(text: string): boolean {
  return text.length < 1000 && /^[\s,|*()]*$/.test(text.replace(CLAUSE, ''));
}

/**
 * The oldest release that a PEP 440 or Poetry constraint allows. `>3.7` gives 3.7, since it
 * allows 3.7.1.
 */
export function lowerBound(constraint: string): string | undefined {
  const bounds = constraint.split(/\|+/).map((alternative) =>
    clausesOf(alternative)
      .filter(({ operator }) => !/^(<|!)/.test(operator))
      .map(({ version }) => version)
      .sort(compareVersions)
      .at(-1),
  );
  const known = bounds.filter((bound) => bound !== undefined);
  return known.length === bounds.length ? known.sort(compareVersions)[0] : undefined;
}

/** Whether the constraint allows nothing from this version on. */
export function endsBefore(constraint: string, version: string): boolean {
  return constraint.split(/\|+/).every((alternative) =>
    clausesOf(alternative).some((clause) => {
      const order = compareVersions(clause.version, version);
      if (clause.operator === '<') return order <= 0;
      // `==3` and `<=3` may be meant for every 3.x.
      return (
        /^(<=|=+)$/.test(clause.operator) && order < 0 && !version.startsWith(`${clause.version}.`)
      );
    }),
  );
}

function clausesOf(constraint: string): { operator: string; version: string }[] {
  return [...constraint.matchAll(CLAUSE)].map(([, operator = '==', version = '']) => ({
    operator,
    version,
  }));
}
