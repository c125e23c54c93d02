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
