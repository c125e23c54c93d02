import { closeSync, constants, existsSync, lstatSync, openSync, readSync } from 'node:fs';
import { join, posix } from 'node:path';
import { OUTSIDE, type Checkout } from './checkout.js';
import { GitRules } from './git-rules.js';
import { Globs } from './globs.js';
import { isToolFolder, isVendored, outsideCause } from './vendored-and-generated.js';

const PYTHON_FILE = /\.(pyi?|ipynb)$/;
const PYTHON_SHEBANG = /^#!.*\bpython/;

export function isDoctestFile(path: string): boolean {
  return /\.(txt|rst|md|doctest)$/.test(path);
}

/** A config that sets `exclude`. */
interface Excluder {
  file: string;
  folder: string;
  config: { exclude?: readonly string[] };
}

/** What the search needs from the tree of configs. */
interface ExcludeSource {
  at(folder: string): Promise<{ setterOf(key: 'exclude'): Excluder | undefined }>;
}

/** Walks a repository for the Python files to clean. */
export class Finder {
  readonly files = new Set<string>();
  readonly folders: string[] = [];
  readonly skipped = new Map<string, string>();
  private readonly excludes = new Map<Excluder, Globs>();

  /** With no configs it also finds excluded and vendored files, scripts with no extension, and text files that may hold doctests. All may import the others. */
  constructor(
    private readonly checkout: Checkout,
    private readonly configs?: ExcludeSource,
  ) {}

  /**
   * Naming a path overrides .gitignore, and naming a folder overrides what its name suggests.
   * `exclude` always holds, since pre-commit names every file.
   */
  async add(path: string, { onDisk = true } = {}): Promise<void> {
    if (posix.isAbsolute(path) || path.split('/').includes('..')) return this.skip(path, OUTSIDE);
    const stats = onDisk
      ? lstatSync(join(this.checkout.root, path), { throwIfNoEntry: false })
      : undefined;
    if (onDisk && !stats) return this.skip(path, 'no such file or folder');
    if (stats?.isSymbolicLink()) return this.skip(path, 'a symlink');
    const isFolder = stats?.isDirectory() ?? false;

    let rules = GitRules.none;
    const segments = path === '.' ? [] : path.split('/');
    for (const [depth] of segments.entries()) {
      const folder = segments.slice(0, depth).join('/') || '.';
      const inner = segments.slice(0, depth + 1).join('/');
      rules = rules.enter(this.checkout, folder);
      if (rules.isIgnored(inner, true)) rules = GitRules.none;
      const cause = isFolder || depth === 0 ? undefined : this.skipCause(folder);
      if (cause) return this.skip(path, `in ${folder}, which is ${cause}`);
      const excluder = await this.excluderOf(folder, inner, isFolder || inner !== path);
      if (excluder) return this.skip(path, `excluded by ${excluder.file}`);
    }

    if (isFolder) await this.walk(path, rules);
    else if (stats && !(stats.isFile() && this.isPython(path)))
      this.skip(path, 'not a Python file');
    else this.addFile(path, rules);
  }

  private async walk(folder: string, outerRules: GitRules): Promise<void> {
    const rules = outerRules.enter(this.checkout, folder);
    this.folders.push(folder);
    for (const entry of this.checkout.entries(folder)) {
      const isFolder = entry.isDirectory();
      const mayBeScript = !this.configs && entry.isFile() && !entry.name.includes('.');
      const mayHoldDoctest = !this.configs && entry.isFile() && isDoctestFile(entry.name);
      if (
        isFolder
          ? isToolFolder(entry.name)
          : !PYTHON_FILE.test(entry.name) && !mayBeScript && !mayHoldDoctest
      )
        continue;
      await this.checkout.pause();
      const path = folder === '.' ? entry.name : `${folder}/${entry.name}`;
      if (rules.isIgnored(path, isFolder) || (await this.excluderOf(folder, path, isFolder)))
        continue;

      const cause = isFolder ? this.skipCause(path) : entry.isSymbolicLink() && 'a symlink';
      if (cause) this.skip(path, cause);
      else if (this.isMisspelled(path)) this.skip(path, 'its name is not valid UTF-8');
      else if (isFolder) await this.walk(path, rules);
      else if (entry.isFile() && (mayHoldDoctest || this.isPython(path))) this.addFile(path, rules);
    }
    const unreadable = this.checkout.unreadable.get(folder);
    if (unreadable) this.skip(folder, unreadable);
  }

  private addFile(path: string, rules: GitRules): void {
    const mark = this.configs && rules.markOf(path);
    if (mark) this.skip(path, mark);
    else this.files.add(path);
  }

  private skip(path: string, cause: string): void {
    this.skipped.set(path, cause);
  }

  /** Node gives such a name with U+FFFD in it, and cannot open it by that. */
  private isMisspelled(path: string): boolean {
    return path.includes('\uFFFD') && !existsSync(join(this.checkout.root, path));
  }

  private skipCause(folder: string): string | undefined {
    const vendored = this.configs && isVendored(this.checkout, folder);
    return vendored ? 'vendored code' : outsideCause(this.checkout, folder);
  }

  private async excluderOf(
    folder: string,
    path: string,
    isFolder: boolean,
  ): Promise<Excluder | undefined> {
    const layer = (await this.configs?.at(folder))?.setterOf('exclude');
    if (!layer) return undefined;
    const globs =
      this.excludes.get(layer) ??
      new Globs(layer.folder, layer.config.exclude ?? [], { braces: true });
    this.excludes.set(layer, globs);
    // `legacy/**` spares the whole folder, whatever a config in there says or gets wrong.
    const excluded = globs.verdict(path, isFolder) || (isFolder && globs.coversAllIn(path));
    return excluded ? layer : undefined;
  }

  private isPython(path: string): boolean {
    if (PYTHON_FILE.test(path) || posix.extname(path) === '.pyw') return true;
    return PYTHON_SHEBANG.test(firstBytes(join(this.checkout.root, path)));
  }
}

/** Every folder that cleaning enters, each after those around it. */
export async function foldersOf(
  checkout: Checkout,
  configs: ExcludeSource,
  start = '.',
): Promise<string[]> {
  const finder = new Finder(checkout, configs);
  await finder.add(start);
  return finder.folders;
}

/** A file with no extension may be a large one of data. */
function firstBytes(file: string): string {
  const head = Buffer.alloc(200);
  let descriptor;
  try {
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NOFOLLOW);
    return head.toString('latin1', 0, readSync(descriptor, head));
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
