import { posix } from 'node:path';
import type { Checkout } from './checkout.js';
import { Globs } from './globs.js';

const MARKS = { 'linguist-vendored': 'vendored code', 'linguist-generated': 'generated code' };

/** What the .gitignore and .gitattributes files from the root down to a folder say. */
export class GitRules {
  private constructor(
    private readonly ignores: readonly Globs[],
    private readonly marks: readonly { globs: Globs; cause: string }[],
  ) {}

  static readonly none = new GitRules([], []);

  /** These rules with those of a folder just below. */
  enter(checkout: Checkout, folder: string): GitRules {
    const ignored = linesOf(checkout, folder, '.gitignore');
    const attributes = linesOf(checkout, folder, '.gitattributes').map((line) => line.split(/\s+/));
    if (ignored.length + attributes.length === 0) return this;

    const marks = Object.entries(MARKS).map(([name, cause]) => {
      const patterns = attributes.flatMap(([pattern = '', ...set]) => {
        if (set.includes(name) || set.includes(`${name}=true`)) return [pattern];
        return set.includes(`-${name}`) || set.includes(`${name}=false`) ? [`!${pattern}`] : [];
      });
      return { globs: new Globs(folder, patterns), cause };
    });
    return new GitRules([new Globs(folder, ignored), ...this.ignores], [...marks, ...this.marks]);
  }

  isIgnored(path: string, isFolder: boolean): boolean {
    for (const globs of this.ignores) {
      const verdict = globs.verdict(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  /** "vendored code" or "generated code", where an attribute says so of the file. */
  markOf(path: string): string | undefined {
    return this.marks.find(({ globs }) => globs.verdict(path, false))?.cause;
  }
}

function linesOf(checkout: Checkout, folder: string, name: string): string[] {
  if (checkout.find(folder, name) === undefined) return [];
  // Git does not follow a symlink here either.
  if (!checkout.entries(folder).some((entry) => entry.name === name && entry.isFile())) return [];
  const text = checkout.text(posix.join(folder, name), 'config') ?? '';
  return text
    .split('\n')
    .map((line) => (line.endsWith('\\ ') ? line : line.trimEnd()))
    .filter((line) => line !== '' && !line.startsWith('#'));
}
