import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { yieldToEventLoop } from '../files/event-loop.js';
import type { CleanerSettings } from '../workers/settings.js';
import type { CleanTask, TaskResult } from '../workers/task.js';

const FORMAT = 'results-2';
const DEFAULT_MAX_BYTES = 512 * 1024 * 1024;
const SHARDS = 256;
const BLOCK_BYTES = 4096;
const SEAL_BYTES = 32;

/**
 * Results, one to a file, named by a hash of the file and its settings. Each holds the answers that it rests on. Each is sealed with a
 * checksum, so a torn or damaged one is only a miss and runs may share the folder without locks.
 * The cache is a convenience: no fault in it stops a run.
 */
export class ResultCache {
  private readonly build: string;
  private readonly digests = new Map<CleanerSettings, Buffer>();
  /** The shards that were written to. For one that this run made, the bytes that it holds. */
  private readonly grown = new Map<string, number>();

  /** The build stamps the worker's script with a hash of all the code that cleans. */
  constructor(
    private readonly folder: string,
    workerFile: URL,
    private readonly maxBytes = DEFAULT_MAX_BYTES,
  ) {
    this.build = hash(process.versions.v8, readFileSync(workerFile)).toString('hex');
  }

  keyOf({
    settings,
    path,
    input,
    keep,
  }: Pick<CleanTask, 'settings' | 'path' | 'input' | 'keep'>): string {
    const digest = this.digests.get(settings) ?? hash(this.build, JSON.stringify(settings));
    this.digests.set(settings, digest);
    return hash(digest, JSON.stringify([path, keep]), input).toString('hex');
  }

  digestOf(content: string | Uint8Array): string {
    return hash(content).toString('hex');
  }

  get(key: string): TaskResult | undefined {
    const body = this.read(key);
    // The seal shows that `set` wrote these bytes for this key.
    return body && (deserialize(body) as TaskResult);
  }

  set(key: string, result: TaskResult): void {
    this.write(key, serialize(result));
  }

  /** The digests of the recorded answers that are known to hold in this state of the repository. */
  confirmedIn(state: string): Set<string> {
    const body = this.read(hash(this.build, 'confirmed', state).toString('hex'));
    return body ? (deserialize(body) as Set<string>) : new Set();
  }

  confirm(state: string, digests: ReadonlySet<string>): void {
    this.write(hash(this.build, 'confirmed', state).toString('hex'), serialize(digests));
  }

  /** Runs a check that throws on a fault, unless the same subject has passed before. */
  checkOnce(subject: unknown, check: () => void): void {
    const key = hash(this.build, 'passed', JSON.stringify(subject)).toString('hex');
    if (this.read(key)) return;
    check();
    this.write(key, Buffer.alloc(0));
  }

  /** Brings each shard that grew back within its share, dropping what was used longest ago. */
  async prune(): Promise<void> {
    for (const [shard, bytes] of this.grown) {
      if (bytes <= this.maxBytes / SHARDS) continue;
      await yieldToEventLoop();
      try {
        const entries = readdirSync(shard).map((name) => {
          const { size, atimeMs, mtimeMs } = statSync(join(shard, name));
          return { name, size: Math.max(size, BLOCK_BYTES), used: Math.max(atimeMs, mtimeMs) };
        });
        let total = 0;
        for (const { name, size } of entries.sort((a, b) => b.used - a.used)) {
          if (total + size <= this.maxBytes / SHARDS) total += size;
          else rmSync(join(shard, name), { force: true });
        }
      } catch {
        // Another run is pruning it.
      }
    }
  }

  private read(key: string): Buffer | undefined {
    const file = this.fileOf(key);
    try {
      // Asking first is much cheaper than the exception for a miss.
      if (!statSync(file, { throwIfNoEntry: false })) return undefined;
      const entry = readFileSync(file);
      const body = entry.subarray(SEAL_BYTES);
      return hash(key, body).equals(entry.subarray(0, SEAL_BYTES)) ? body : undefined;
    } catch {
      return undefined;
    }
  }

  private write(key: string, body: Buffer): void {
    const file = this.fileOf(key);
    const shard = dirname(file);
    try {
      const held =
        this.grown.get(shard) ??
        (mkdirSync(shard, { recursive: true, mode: 0o700 }) ? 0 : Infinity);
      this.grown.set(shard, held + Math.max(SEAL_BYTES + body.length, BLOCK_BYTES));
      writeFileSync(file, Buffer.concat([hash(key, body), body]));
    } catch {
      // A full or read-only disk only makes the next run slower.
    }
  }

  private fileOf(key: string): string {
    return join(this.folder, FORMAT, key.slice(0, 2), key.slice(2));
  }
}

function hash(...parts: (string | Uint8Array)[]): Buffer {
  return parts.reduce((state, part) => state.update(part), createHash('sha256')).digest();
}
