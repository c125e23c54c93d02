import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { locateRoot, type Root } from '../config/locate.js';
import { UsageError } from './exit.js';

/** Paths to clean that share a root. */
export interface PathGroup {
  root: Root;
  /** With forward slashes, from the root. */
  paths: string[];
  /** Put before those paths in the output. */
  prefix: string;
}

/**
 * Groups the paths that the user typed by repository. Output names files as `git apply` wants
 * them: from the top of the repository, or else from the current folder when that holds them.
 */
export function placesOf(typed: readonly string[], { mustExist = true } = {}): PathGroup[] {
  const located = typed.map((path) => locate(path, mustExist));
  const roots = located.map(({ root }) => root).sort((a, b) => a.folder.length - b.folder.length);
  const groups = new Map<Root, string[]>();
  for (const { root: own, absolute } of located) {
    const takesIn = (root: Root): boolean =>
      root.folder === own.folder ||
      (own.kind !== 'git' && root.kind === 'project' && contains(root.folder, own.folder));
    const root = roots.find(takesIn) ?? own;
    groups.set(root, [...(groups.get(root) ?? []), slashed(relative(root.folder, absolute))]);
  }

  const here = process.cwd();
  return [...groups].map(([root, paths]) => {
    const fromHere =
      groups.size > 1 ||
      (root.kind !== 'git' && !typed.some(isAbsolute) && contains(here, root.folder));
    return { root, paths, prefix: fromHere ? slashed(relative(here, root.folder)) : '.' };
  });
}

function locate(path: string, mustExist: boolean): { root: Root; absolute: string } {
  if (mustExist && !existsSync(path)) throw new UsageError(`${path}: no such file or folder`);
  const isFolder = existsSync(path) && statSync(path).isDirectory();
  let folder = resolve(isFolder ? path : dirname(path));
  while (!existsSync(folder)) folder = dirname(folder);
  const real = realpathSync(folder);
  const absolute = join(real, relative(folder, resolve(path)));
  return { root: locateRoot(real), absolute };
}

function contains(outer: string, inner: string): boolean {
  const path = relative(outer, inner);
  return path.split(sep)[0] !== '..' && !isAbsolute(path);
}

function slashed(path: string): string {
  return path.split(sep).join('/') || '.';
}
