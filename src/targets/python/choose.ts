import { oldest, type TargetVersion } from '../target-version.js';
import { compareVersions } from '../versions.js';
import type { FolderPythons } from './gather.js';

export const ASSUMED_PYTHON = '3.8';

export interface PythonChoice {
  /** Absent when it has to be assumed. */
  python?: TargetVersion;
  /** While it is absent: the newest Python that a file further down may settle on. */
  ceiling?: TargetVersion;
}

/** Only a folder's packaging can raise the target that it inherits. Any other file can only lower it. */
export function choosePython(outer: PythonChoice, own: FolderPythons): PythonChoice {
  const named = own.mentions.map(({ version, source }) => ({ version, source }));
  const settled = own.declared ?? outer.python;
  if (settled) return { python: oldest([settled, ...named]) };

  const unknown = own.unreadable.map((file) => ({
    version: ASSUMED_PYTHON,
    source: `${file} (cannot be read, so ${ASSUMED_PYTHON} is assumed)`,
  }));
  const lowest = oldest([...named, outer.ceiling, ...unknown]);
  const settles = own.mentions.some(
    ({ version, isIncidental }) => !isIncidental || compareVersions(version, ASSUMED_PYTHON) < 0,
  );
  return settles ? { python: lowest } : { ceiling: lowest };
}
