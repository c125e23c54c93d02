import { posix } from 'node:path';
import type { Checkout } from '../files/checkout.js';
import {
  parseRequirements,
  type Declaration,
  type Include,
  type Requirement,
} from './declaration.js';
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

/** Reads these files and those that their `-r` and `-c` lines name. A file keeps the first role in which it is reached. */
export function readRequirementsFiles(
  checkout: Checkout,
  includes: readonly Include[],
): Declaration {
  const requirements: Requirement[][] = [];
  const pins: Requirement[][] = [];
  const listed = new Set(includes.map(({ file }) => file));
  const seen = new Set<string>();
  const read = ({ file, role }: Include, into: Requirement[][]): void => {
    if (seen.has(file)) return;
    seen.add(file);
    const lines = (checkout.text(file, 'requirements') ?? '')
      .replaceAll('\\\n', ' ')
      .split('\n')
      .map((line) => line.trim());
    into.push(
      parseRequirements(
        lines.map((line) => line.replace(/\s--?[a-z].*/i, '')),
        file,
        role,
      ),
    );
    for (const line of lines) {
      const [, short, , long, name] = INCLUDE.exec(line) ?? [];
      if (name === undefined || name.includes('://')) continue;
      const path = posix.isAbsolute(name)
        ? name
        : posix.join(posix.dirname(file), name.replaceAll('\\', '/'));
      if (seen.size >= MAX_FILES) break;
      // A file of constraints that is also listed in its own right is read as that.
      if ((short ?? long) !== 'c') read({ file: path, role }, into);
      else if (!listed.has(path)) read({ file: path, role }, pins);
    }
  };
  for (const include of includes) read(include, requirements);
  return { requirements: requirements.flat(), pins: pins.flat() };
}
