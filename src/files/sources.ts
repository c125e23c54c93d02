import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Checkout } from './checkout.js';
import { Finder } from './find.js';
import { SourceReader } from './source-reader.js';

export interface SourceOptions {
  /** Files and folders, with forward slashes from the root. By default, all of it. */
  paths?: readonly string[];
  /** Content to clean in place of what is on disk, by a path among `paths`. */
  contents?: ReadonlyMap<string, Uint8Array>;
  /** The root may hold anything, so importers are sought only among `paths`, the files in the root and its packages. */
  loose?: boolean;
}

/** The files of a repository that may hold Python. */
export class Sources extends SourceReader {
  private everyPath?: string[];

  constructor(
    readonly checkout: Checkout,
    private readonly options: SourceOptions,
  ) {
    super(checkout.root, options.contents);
  }

  /** All of them, including those that are not being cleaned. */
  async paths(): Promise<string[]> {
    if (this.everyPath) return this.everyPath;
    const finder = new Finder(this.checkout);
    for (const path of this.options.loose ? this.nearby() : ['.']) await finder.add(path);
    return (this.everyPath = [...finder.files]);
  }

  private nearby(): string[] {
    const { checkout } = this;
    const related = checkout
      .entries('.')
      .filter((entry) =>
        entry.isDirectory()
          ? /^tests?$/.test(entry.name) ||
            existsSync(join(checkout.root, entry.name, '__init__.py'))
          : /\.(py|ipynb)$/.test(entry.name),
      );
    return [...(this.options.paths ?? ['.']), ...related.map(({ name }) => name)];
  }
}
