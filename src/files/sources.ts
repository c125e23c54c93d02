import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
} from 'node:fs';
import { basename, join, posix } from 'node:path';
import { ModuleIndex } from '../index/modules.js';
import { unreadableCause, type Checkout } from './checkout.js';
import { Finder } from './find.js';
import { tooLarge } from './limits.js';
import { asBuffer } from './text.js';

export interface SourceOptions {
  /** Files and folders, with forward slashes from the root. By default, all of it. */
  paths?: readonly string[];
  /** Content to clean in place of what is on disk, by a path among `paths`. */
  contents?: ReadonlyMap<string, Uint8Array>;
  /** The root may hold anything, so importers are sought only among `paths`, the files in the root and its packages. */
  loose?: boolean;
}

const SCRATCH_BYTES = 2 ** 20;

/** The Python files of a repository. Their content is read anew each time, so memory stays flat. */
export class Sources {
  private everyPath?: string[];
  private index?: ModuleIndex;
  private scratch?: Buffer;

  constructor(
    readonly checkout: Checkout,
    private readonly options: SourceOptions,
  ) {}

  /** The content, or the reason why there is none. */
  read(path: string): Buffer | string {
    return this.open(
      path,
      (file) => tooLarge('source', fstatSync(file).size) ?? readFileSync(file),
    );
  }

  /** Like `read`, but the next call overwrites the content. Fresh memory costs more than reading does. */
  peek(path: string): Buffer | string {
    const scratch = (this.scratch ??= Buffer.allocUnsafeSlow(SCRATCH_BYTES));
    return this.open(path, (file) => {
      let size = 0;
      for (let more = 1; more > 0 && size < scratch.length; size += more)
        more = readSync(file, scratch, size, scratch.length - size, size);
      return size < scratch.length ? scratch.subarray(0, size) : this.read(path);
    });
  }

  private open(path: string, read: (descriptor: number) => Buffer | string): Buffer | string {
    const given = this.options.contents?.get(path);
    if (given) return tooLarge('source', given.length) ?? asBuffer(given);
    let descriptor;
    try {
      descriptor = openSync(
        join(this.checkout.root, path),
        constants.O_RDONLY | constants.O_NOFOLLOW,
      );
      return read(descriptor);
    } catch (error) {
      return unreadableCause(error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** Importing one of these binds its name in the package's `__init__.py`. */
  submodulesOf(path: string): string[] {
    if (posix.basename(path) !== '__init__.py') return [];
    return this.checkout
      .entries(posix.dirname(path))
      .flatMap(
        (entry) => (entry.isDirectory() ? /^\w+$/ : /^\w+(?=\.pyx?$)/).exec(entry.name) ?? [],
      )
      .filter((name) => !name.startsWith('__'))
      .sort();
  }

  /** All of them, including those that are not being cleaned. */
  async paths(): Promise<string[]> {
    if (this.everyPath) return this.everyPath;
    const finder = new Finder(this.checkout);
    for (const path of this.options.loose ? this.nearby() : ['.']) await finder.add(path);
    return (this.everyPath = [...finder.files]);
  }

  async modules(): Promise<ModuleIndex> {
    return (this.index ??= new ModuleIndex(await this.paths(), basename(this.checkout.root)));
  }

  private nearby(): string[] {
    const { checkout } = this;
    const related = checkout
      .entries('.')
      .filter((entry) =>
        entry.isDirectory()
          ? /^tests?$/.test(entry.name) ||
            existsSync(join(checkout.root, entry.name, '__init__.py'))
          : entry.name.endsWith('.py'),
      );
    return [...(this.options.paths ?? ['.']), ...related.map(({ name }) => name)];
  }

  /** Each content lasts only until the next. */
  async *all(): AsyncGenerator<{ path: string; content: Buffer }> {
    for (const path of await this.paths()) {
      await this.checkout.pause();
      const content = this.peek(path);
      if (typeof content !== 'string') yield { path, content };
    }
  }
}
