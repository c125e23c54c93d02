import { posix } from 'node:path';
import type { Checkout } from '../files/checkout.js';
import { parseRequirements, type Declaration, type Requirement } from './declaration.js';
import { isRequirementsFile } from './file-names.js';

const INCLUDE = /^(?:-([rc])|--(r)equirement|--(c)onstraint)[ \t=]*["']?([^\s"']+)/;
const MAX_FILES = 500;

/** Those in the folder itself and in its `requirements` folder. */
export function requirementsFilesIn(checkout: Checkout, folder: string): string[] {
  const filesIn = (where: string): string[] =>
    checkout.entries(where).map(({ name }) => posix.join(where, name));
  const subfolders = ['requirements', 'reqs'].flatMap((name) => checkout.find(folder, name) ?? []);
  return [folder, ...subfolders].flatMap(filesIn).filter(isRequirementsFile).sort();
}

/** Reads these files and those that their `-r` and `-c` lines name. */
export function readRequirementsFiles(checkout: Checkout, files: readonly string[]): Declaration {
  const requirements: Requirement[][] = [];
  const pins: Requirement[][] = [];
  const queue = new Map(files.map((file) => [file, requirements]));
  for (const [file, into] of queue) {
    const lines = (checkout.text(file, 'requirements') ?? '')
      .replaceAll('\\\n', ' ')
      .split('\n')
      .map((line) => line.trim());
    into.push(
      parseRequirements(
        lines.map((line) => line.replace(/\s--?[a-z].*/i, '')),
        file,
      ),
    );
    for (const line of lines) {
      const [, short, , long, name] = INCLUDE.exec(line) ?? [];
      if (name === undefined || name.includes('://')) continue;
      const path = posix.isAbsolute(name)
        ? name
        : posix.join(posix.dirname(file), name.replaceAll('\\', '/'));
      if (!queue.has(path) && queue.size < MAX_FILES)
        queue.set(path, (short ?? long) === 'c' ? pins : into);
    }
  }
  return { requirements: requirements.flat(), pins: pins.flat() };
}
