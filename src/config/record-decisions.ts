import { posix } from 'node:path';
import { Checkout } from '../files/checkout.js';
import { foldersOf } from '../files/find.js';
import { literalGlob } from '../files/globs.js';
import { encodeLike } from '../files/text.js';
import { writeAtomically } from '../files/write-changes.js';
import type { ListItem } from './document.js';
import { ConfigTree, type FolderConfig } from './folder-config.js';
import { CONFIG_FILE } from './layers.js';
import type { ConfigOptions, Decisions } from './options.js';
import type { Kept } from './schema.js';

type ListKey = keyof Decisions;

/**
 * Adds decisions to the configs that are in force, and gives the paths written. Pass the options
 * that `cleanProject` gets, so that a list inherited from a shared config is carried over.
 */
export async function recordDecisions(
  root: string,
  decisions: Decisions,
  options: ConfigOptions = {},
): Promise<string[]> {
  const recorder = new Recorder(root, options);
  await recorder.keep(decisions.keep ?? []);
  for (const path of decisions.exclude ?? []) await recorder.exclude(path);
  for (const id of decisions.ignore ?? []) await recorder.name('ignore', id);
  for (const id of decisions.unsafe ?? []) await recorder.name('unsafe', id);
  return [...recorder.written];
}

class Recorder {
  readonly written = new Set<string>();
  private checkout: Checkout;
  private tree: ConfigTree;

  constructor(
    private readonly root: string,
    private readonly options: ConfigOptions,
  ) {
    this.checkout = new Checkout(root, options);
    this.tree = new ConfigTree(this.checkout, options);
  }

  async keep(entries: readonly Kept[]): Promise<void> {
    const identity = (kept: Kept): string =>
      JSON.stringify([kept.path, kept.rewrite, kept.code, kept.in]);
    const fresh = new Map(entries.map((kept) => [identity(kept), kept]));
    for (const kept of (await this.tree.at('.')).kept()) fresh.delete(identity(kept));
    if (fresh.size > 0) await this.append('.', 'keep', [...fresh.values()]);
  }

  async exclude(path: string): Promise<void> {
    const config = await this.tree.at(posix.dirname(path));
    const folder = config.setterOf('exclude')?.folder ?? '.';
    const glob = literalGlob(posix.relative(`/${folder}`, `/${path}`));
    if (!config.get('exclude')?.includes(glob)) await this.append(folder, 'exclude', [glob]);
  }

  /** A nested config that sets the list hides the root's, so it gets the id too. */
  async name(key: 'ignore' | 'unsafe', id: string): Promise<void> {
    const defines = (config: FolderConfig): boolean =>
      config.layers.some((layer) => layer.config.rewrites?.some((rule) => rule.id === id));
    const all: string[] = [];
    const defining: string[] = [];
    for (const folder of await foldersOf(this.checkout, this.tree)) {
      all.push(folder);
      if (defines(await this.tree.at(folder))) defining.push(folder);
    }
    // The id of a nested config's own rule would be an error anywhere else.
    for (const folder of defining.length > 0 ? defining : all) {
      const list = (await this.tree.at(folder)).get(key) || [];
      if (list !== true && !list.includes(id)) await this.append(folder, key, [id]);
    }
  }

  private async append(folder: string, key: ListKey, items: readonly ListItem[]): Promise<void> {
    const config = await this.tree.at(folder);
    const own = config.stack.filter((layer) => layer.folder === folder && layer.origin === 'own');
    const setter = config.setterOf(key);
    const target = setter && own.includes(setter) ? setter : own.at(-1);
    const inForce = config.get(key);
    // Setting a key hides the list that it inherited, so that list comes along.
    const whole = key !== 'keep' && Array.isArray(inForce) ? [...inForce, ...items] : items;

    const edited = target?.document.append(key, target === setter ? items : whole);
    if (target && edited !== undefined) return this.write(target.file, edited);

    // A config of its own would cut the repository off from the one that it falls back on.
    const inherits = config.stack.some(
      (layer) => layer.folder === folder && layer.origin === 'shared',
    );
    const { readYaml } = await import('./yaml-document.js');
    const file = posix.join(folder, CONFIG_FILE);
    const yaml = own.find((layer) => !/\.toml$/i.test(layer.file)) ?? {
      file,
      document: readYaml(
        inherits ? `extends: ${JSON.stringify(this.options.fallback)}\n` : '',
        file,
      ),
    };
    this.write(yaml.file, yaml.document.append(key, whole) ?? '');
  }

  private write(file: string, text: string): void {
    const real = this.checkout.resolveForWriting(file);
    writeAtomically(real, encodeLike(this.checkout.bytes(file, 'config'), text));
    this.written.add(this.checkout.relative(real));
    this.checkout = new Checkout(this.root, this.options);
    this.tree = new ConfigTree(this.checkout, this.options);
  }
}
