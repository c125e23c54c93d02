import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { ConfigError } from './config-error.js';
import { yieldToEventLoop } from './event-loop.js';
import { checkSize, type FileKind } from './limits.js';
import { decodeText } from './text.js';

export const OUTSIDE = 'leads outside the repository';

/** The files under a root. Unless it is trusted, no path or symlink leads out of it, or into .git. */
export class Checkout {
  readonly root: string;
  private readonly listings = new Map<string, Map<string, Dirent[]>>();
  /** Folders that could not be listed, with the cause. */
  readonly unreadable = new Map<string, string>();

  /** Paths that were not followed, since they lead outside. */
  readonly refused = new Set<string>();

  constructor(
    root: string,
    private readonly options: { trusted?: boolean; signal?: AbortSignal },
  ) {
    this.root = realpathSync.native(root);
  }

  /** For long loops over the files: lets other work run, and throws once the run is aborted. */
  async pause(): Promise<void> {
    await yieldToEventLoop();
    this.options.signal?.throwIfAborted();
  }

  entries(folder: string): Dirent[] {
    return [...this.listing(folder).values()].flat();
  }

  /** The path of the folder's entry with this lower-case name, in whatever case it was saved. */
  find(folder: string, name: string): string | undefined {
    const entries = this.listing(folder).get(name);
    const entry = entries?.find((candidate) => candidate.name === name) ?? entries?.[0];
    return entry && posix.join(folder, entry.name);
  }

  isFolder(path: string): boolean {
    const real = this.resolve(path);
    return real !== undefined && statSync(real).isDirectory();
  }

  /** Undefined when there is no such file. */
  bytes(path: string, kind: FileKind): Buffer | undefined {
    const real = this.resolve(path);
    const stats = real === undefined ? undefined : statSync(real);
    if (real === undefined || !stats?.isFile()) return undefined;
    checkSize(kind, stats.size, path);
    try {
      return readFileSync(real);
    } catch (error) {
      throw new ConfigError({ file: path, cause: unreadableCause(error) });
    }
  }

  text(path: string, kind: FileKind): string | undefined {
    const bytes = this.bytes(path, kind);
    return bytes && decodeText(bytes);
  }

  /** Where writing to this path would land. Its folder is made if need be. */
  resolveForWriting(path: string): string {
    const real = this.resolve(path);
    if (real !== undefined) return real;
    if (this.refused.has(path)) throw new ConfigError({ file: path, cause: OUTSIDE });
    const folder = this.resolveForWriting(dirname(path));
    mkdirSync(folder, { recursive: true });
    return join(folder, basename(path));
  }

  relative(real: string): string {
    return relative(this.root, real).split(sep).join('/') || '.';
  }

  /** What lies outside counts as absent. */
  private resolve(path: string): string | undefined {
    const absolute = resolve(this.root, path);
    // Checked before looking too, so that the answer tells nothing of what exists outside.
    if (this.refuses(absolute, path) || !existsSync(absolute)) return undefined;
    const real = realpathSync.native(absolute);
    return this.refuses(real, path) ? undefined : real;
  }

  private refuses(absolute: string, path: string): boolean {
    if (this.options.trusted) return false;
    const inner = this.relative(absolute);
    const isOutside = isAbsolute(inner) || /^\.\.(\/|$)|(^|\/)\.git(\/|$)/i.test(inner);
    if (isOutside) this.refused.add(path);
    return isOutside;
  }

  private listing(folder: string): Map<string, Dirent[]> {
    let listing = this.listings.get(folder);
    if (listing) return listing;
    this.listings.set(folder, (listing = new Map<string, Dirent[]>()));
    const real = this.resolve(folder);
    try {
      for (const entry of real === undefined ? [] : readdirSync(real, { withFileTypes: true })) {
        const name = entry.name.toLowerCase();
        listing.set(name, [...(listing.get(name) ?? []), entry]);
      }
    } catch (error) {
      this.unreadable.set(folder, unreadableCause(error));
    }
    return listing;
  }
}

/** Node's reason without the absolute path that it appends. */
export function unreadableCause(error: unknown): string {
  return `cannot be read (${systemReason(error)})`;
}

export function systemReason(error: unknown): string {
  const message = String(error);
  return /\bE[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message.replace(/^Error: /, '');
}
