import { compareVersions } from './versions.js';

export interface TargetVersion {
  version: string;
  /** Where it was read, such as `pyproject.toml (requires-python)`; absent when it was assumed. */
  source?: string;
}

/** The targets of one project. A monorepo has several. */
export interface ProjectTargets {
  /** From the root of the repository; `.` for the root itself. */
  folder: string;
  python: TargetVersion;
  libraries: Record<string, TargetVersion>;
}

/** Of equal versions, the first. */
export function oldest(
  versions: readonly (TargetVersion | undefined)[],
): TargetVersion | undefined {
  return versions
    .filter((each) => each !== undefined)
    .sort((a, b) => compareVersions(a.version, b.version))[0];
}
