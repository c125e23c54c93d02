import { statSync } from 'node:fs';
import type { ConfiguredRule } from '../config/folder-config.js';
import { rulesIn, rulesOfFile } from '../config/rules.js';
import type { Catalogue } from '../engine/catalogue.js';
import { placesOf } from './places.js';
import { sharedConfigLoader } from './shared-configs.js';

/** The user's own rules: those in force in a folder, or those of one config file. */
export async function ownRules(
  catalogue: Catalogue,
  typed = '.',
  { nested = false } = {},
): Promise<ConfiguredRule[]> {
  const options = { catalogue, nested, trusted: true, loadExtended: sharedConfigLoader() };
  const [place] = placesOf([typed]);
  const path = place?.paths[0];
  if (!place || path === undefined) return [];
  const read = statSync(typed).isDirectory() ? rulesIn : rulesOfFile;
  return read(place.root.folder, path, options);
}
