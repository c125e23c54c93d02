import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONFIG_FILE } from './layers.js';

const PROJECT_FILES = ['pyproject.toml', 'setup.cfg', 'setup.py', 'Pipfile'];
const LESSER_FILES = ['.python-version', 'requirements.txt', 'manage.py'];

export interface Root {
  folder: string;
  /** `loose` is a folder that nothing marks as a project, such as a home folder with a script in it. */
  kind: 'git' | 'project' | 'loose';
}

/** The top of the repository around this absolute folder, or the nearest thing to one. */
export function locateRoot(start: string): Root {
  const around = [start];
  for (let folder = start; dirname(folder) !== folder;) around.push((folder = dirname(folder)));
  const holding = (names: string[]) => (folder: string) =>
    names.some((name) => existsSync(join(folder, name)));

  const repository = around.find(holding(['.git']));
  if (repository) return { folder: repository, kind: 'git' };
  const isPackage = holding(['__init__.py']);
  const project =
    around.findLast(holdsConfig) ??
    around.find((folder) => holding(PROJECT_FILES)(folder) && !isPackage(folder)) ??
    around.find(holding([...PROJECT_FILES, ...LESSER_FILES]));
  if (project) return { folder: project, kind: 'project' };
  return { folder: around.find((folder) => !isPackage(folder)) ?? start, kind: 'loose' };
}

function holdsConfig(folder: string): boolean {
  try {
    return (
      existsSync(join(folder, CONFIG_FILE)) ||
      readFileSync(join(folder, 'pyproject.toml')).includes('tool.pycleaner')
    );
  } catch {
    return false;
  }
}
