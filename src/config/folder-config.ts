import { posix } from 'node:path';
import type { Checkout } from '../files/checkout.js';
import type { Rule } from '../rules/rule.js';
import { flatten, LayerReader, type Layer } from './layers.js';
import type { ConfigOptions } from './options.js';
import type { Config, Kept } from './schema.js';

export interface ConfiguredRule {
  rule: Rule;
  layer: Layer;
  /** Its place in the layer's `rewrites`. */
  index: number;
}

/** The config in force in a folder: for each key, the nearest layer that sets it. */
export class FolderConfig {
  readonly layers: readonly Layer[];

  /** `stack` holds the configs from the root down to the folder. */
  constructor(readonly stack: readonly Layer[]) {
    this.layers = flatten(stack);
  }

  setterOf(key: keyof Config): Layer | undefined {
    return this.layers.findLast((layer) => layer.config[key] !== undefined);
  }

  get<Key extends keyof Config>(key: Key): Config[Key] | undefined {
    return this.setterOf(key)?.config[key];
  }

  /** The rules of the nearest folder whose configs have any, with those that they extend. */
  rules(): ConfiguredRule[] {
    const nearest = this.setterOf('rewrites')?.folder;
    const layers = this.layers.filter(({ folder }) => folder === nearest);
    const byId = new Map<string, ConfiguredRule>();
    for (const layer of layers) {
      layer.config.rewrites?.forEach((rule, index) => byId.set(rule.id, { rule, layer, index }));
    }
    return [...byId.values()];
  }

  /** Each entry is about one file, so those of all layers hold. Paths start at the root. */
  kept(): Kept[] {
    return this.layers.flatMap(({ config, folder }) =>
      (config.keep ?? []).map((entry) => ({ ...entry, path: posix.join(folder, entry.path) })),
    );
  }
}

/** The configs of a repository, read once each. Folders under the same configs share one object. */
export class ConfigTree {
  private readonly reader: LayerReader;
  private readonly byFolder = new Map<string, FolderConfig>();

  constructor(checkout: Checkout, options: ConfigOptions) {
    this.reader = new LayerReader(checkout, options);
  }

  get notes(): readonly string[] {
    return this.reader.notes;
  }

  async at(folder: string): Promise<FolderConfig> {
    const known = this.byFolder.get(folder);
    if (known) return known;
    const outer = folder === '.' ? new FolderConfig([]) : await this.at(posix.dirname(folder));
    const own = await this.reader.read(folder);
    const config = own.length > 0 ? new FolderConfig([...outer.stack, ...own]) : outer;
    this.byFolder.set(folder, config);
    return config;
  }
}
