import type { TargetVersion } from '../target-version.js';

/** A Python that some file names without promising it. */
export interface Mention extends TargetVersion {
  /** It serves a side job such as linting, so it tells nothing of how old a Python the code must support. */
  isIncidental: boolean;
}

export function mentions(
  versions: readonly (string | undefined)[],
  source: string,
  isIncidental = false,
): Mention[] {
  return versions.flatMap((version) => (version ? { version, source, isIncidental } : []));
}

/** Whether a session, an environment or a file is named for a side job. */
export function isSideJob(name: string): boolean {
  return /(^|[-_./])(docs?|lint(ing)?|style|format|flake8|mypy|typing|types?|release|publish)($|[-_./])/i.test(
    name,
  );
}
