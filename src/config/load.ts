import { Checkout } from '../files/checkout.js';
import { ConfigTree } from './folder-config.js';
import type { ConfigOptions } from './options.js';
import type { Config } from './schema.js';

/** The config in force at the root, with all that it extends. Throws ConfigError. */
export async function loadConfig(root: string, options: ConfigOptions = {}): Promise<Config> {
  const found = await new ConfigTree(new Checkout(root, options), options).at('.');
  return {
    ...found.layers.reduce<Config>((merged, { config }) => ({ ...merged, ...config }), {}),
    keep: found.kept(),
    rewrites: found.rules().map(({ rule }) => rule),
  };
}
