import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { unreadableCause } from './checkout.js';
import { tooLarge } from './limits.js';
import { asBuffer } from './text.js';

const SCRATCH_BYTES = 2 ** 20;

/** Reads a file anew each time, so memory stays flat. `contents` stands in for what is on disk. */
export class SourceReader {
  private scratch?: Buffer;

  constructor(
    readonly root: string,
    readonly contents?: ReadonlyMap<string, Uint8Array>,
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
    const given = this.contents?.get(path);
    if (given) return tooLarge('source', given.length) ?? asBuffer(given);
    let descriptor;
    try {
      descriptor = openSync(join(this.root, path), constants.O_RDONLY | constants.O_NOFOLLOW);
      return read(descriptor);
    } catch (error) {
      return unreadableCause(error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
