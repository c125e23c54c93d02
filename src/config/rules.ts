import type { Catalogue } from '../engine/catalogue.js';
import { Checkout } from '../files/checkout.js';
import { ConfigError } from '../files/config-error.js';
import { foldersOf } from '../files/find.js';
import { ConfigTree, FolderConfig, type ConfiguredRule } from './folder-config.js';
import { LayerReader } from './layers.js';
import type { ConfigOptions } from './options.js';
import { validate } from './validate.js';

type Options = ConfigOptions & { catalogue: Catalogue };

/** The checked rules that are in force in a folder, and with `nested` in those below it too. */
export async function rulesIn(
  root: string,
  folder: string,
  options: Options & { nested?: boolean },
): Promise<ConfiguredRule[]> {
  const checkout = new Checkout(root, options);
  const tree = new ConfigTree(checkout, options);
  const configs = new Set<FolderConfig>();
  for (const each of options.nested ? await foldersOf(checkout, tree, folder) : [folder])
    configs.add(await tree.at(each));
  const rules = new Map<unknown, ConfiguredRule>();
  for (const config of configs) {
    await validate(config, options.catalogue);
    for (const configured of config.rules()) rules.set(configured.rule, configured);
  }
  return [...rules.values()];
}

/** The checked rules of one config file, wherever it lies and whatever it is called. */
export async function rulesOfFile(
  root: string,
  file: string,
  options: Options,
): Promise<ConfiguredRule[]> {
  const layer = await new LayerReader(new Checkout(root, options), options).readFile(file);
  if (!layer) throw new ConfigError({ file, cause: 'has no [tool.pycleaner] table' });
  const config = new FolderConfig([layer]);
  await validate(config, options.catalogue);
  return config.rules();
}
