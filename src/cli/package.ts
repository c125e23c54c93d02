import { readFileSync } from 'node:fs';
import type { Catalogue } from '../engine/catalogue.js';
import { at } from '../files/toml.js';

/** A file of the installed package, whose root is the folder above the built scripts. */
export function readPackageFile(catalogue: Catalogue, path: string): string {
  return readFileSync(new URL(`../${path}`, catalogue.workerFile), 'utf8');
}

export function packageVersion(catalogue: Catalogue): string {
  return String(at(JSON.parse(readPackageFile(catalogue, 'package.json')), 'version'));
}
