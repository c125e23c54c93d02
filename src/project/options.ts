import type { ConfigOptions, Decisions } from '../config/options.js';
import type { Config } from '../config/schema.js';
import type { SourceOptions } from '../files/sources.js';
import type { PoolOptions } from '../workers/pool.js';

export interface ProjectOptions extends ConfigOptions, SourceOptions, PoolOptions {
  /** Each replaces the config's key; `libraries` does so library by library. */
  overrides?: Pick<Config, 'python' | 'libraries' | 'select' | 'ignore' | 'unsafe'>;
  /** Added to what the config says. */
  extra?: Decisions;
  /** Leaves each file's `input` and `output` out of the report, which saves most of its memory. */
  diffOnly?: boolean;
  /** With none, nothing is cached. */
  cacheFolder?: string;
  /** Receives milliseconds by phase and by rewrite. */
  timings?: Record<string, number>;
  onProgress?: (done: number, total: number) => void;
}
