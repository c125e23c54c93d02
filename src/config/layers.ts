import { posix } from 'node:path';
import { OUTSIDE, type Checkout } from '../files/checkout.js';
import { ConfigError } from '../files/config-error.js';
import { decodeText, firstUndecodableLine } from '../files/text.js';
import type { ConfigOptions } from './options.js';
import type { ParsedConfig } from './parse.js';

export const CONFIG_FILE = '.github/pycleaner.yml';
const MAX_EXTENDED = 20;

/** One config among those that bear on a folder. */
export interface Layer extends ParsedConfig {
  /** The folder that it governs, at which its paths start. */
  folder: string;
  /** `extended` is a file that a config names by path; `shared` comes from another repository. */
  origin: 'own' | 'extended' | 'shared';
  /** What it extends, the weakest first. */
  bases: Layer[];
}

/** Reads the configs of a repository, and follows their `extends`. */
export class LayerReader {
  readonly notes: string[] = [];

  constructor(
    private readonly checkout: Checkout,
    private readonly options: ConfigOptions,
  ) {}

  /** The configs that stand in this very folder, the weakest first. */
  async read(folder: string): Promise<Layer[]> {
    const layers: Layer[] = [];
    for (const parsed of await this.parseFolder(folder)) {
      layers.push(await this.extend(parsed, folder, 'own', [], { count: 0 }));
    }
    const { fallback } = this.options;
    if (layers.length > 0 || folder !== '.' || fallback === undefined) return layers;

    const shared = await this.fetch(fallback);
    if (shared === 'private')
      this.notes.push(`The config of ${fallback} was not used: it ${PRIVATE}.`);
    return typeof shared === 'object'
      ? [await this.extend(shared, '.', 'shared', [], { count: 0 })]
      : [];
  }

  async readFile(file: string): Promise<Layer | undefined> {
    const parsed = await this.parseFile(file);
    return parsed && this.extend(parsed, '.', 'own', [], { count: 0 });
  }

  private async parseFolder(folder: string): Promise<ParsedConfig[]> {
    const { checkout } = this;
    const github = checkout.find(folder, '.github');
    const yaml =
      github && (checkout.find(github, 'pycleaner.yml') ?? checkout.find(github, 'pycleaner.yaml'));
    const configs: ParsedConfig[] = [];
    for (const file of [checkout.find(folder, 'pyproject.toml'), yaml]) {
      const parsed = file === undefined ? undefined : await this.parseFile(file);
      if (parsed) configs.push(parsed);
    }
    return configs;
  }

  private async parseFile(file: string): Promise<ParsedConfig | undefined> {
    const bytes = this.checkout.bytes(file, 'config');
    if (!bytes) return undefined;
    const text = decodeText(bytes);
    // Most pyproject.toml files say nothing to us, and need not cost the loading of the checker.
    if (/\.toml$/i.test(file) && !MENTIONS_US.test(text)) return undefined;
    // A guess at the code page could end up in the user's code, through a rule's `replace`.
    const line = firstUndecodableLine(bytes);
    if (line)
      throw new ConfigError({ file, line, cause: 'not valid UTF-8', hint: 'Save it as UTF-8.' });
    return parse(text, file);
  }

  private async fetch(name: string): Promise<ParsedConfig | 'private' | undefined> {
    const shared = await this.options.loadExtended?.(name);
    if (!shared) return undefined;
    try {
      const parsed = await parse(shared.text, shared.source);
      return shared.confidential && !parsed?.config.public ? 'private' : parsed;
    } catch (error) {
      // The message would quote the config.
      if (shared.confidential && error instanceof ConfigError) return 'private';
      throw error;
    }
  }

  private async extend(
    parsed: ParsedConfig,
    folder: string,
    origin: Layer['origin'],
    chain: readonly string[],
    followed: { count: number },
  ): Promise<Layer> {
    const trail = [...chain, parsed.file];
    const fault = (cause: string): ConfigError => parsed.fault(['extends'], cause);
    const bases: Layer[] = [];
    for (const name of [parsed.config.extends ?? []].flat()) {
      if (++followed.count > MAX_EXTENDED)
        throw fault(`is past the limit of ${MAX_EXTENDED} configs`);
      const local = isPath(name);
      if (local && origin === 'shared')
        throw fault('a config from another repository cannot extend a path');
      const refusedBefore = this.checkout.refused.size;
      const found = local
        ? await this.parsePath(name, parsed.file, folder)
        : [await this.fetch(name)];
      if (found.length === 0 && this.checkout.refused.size > refusedBefore)
        throw fault(`"${name}" ${OUTSIDE}`);
      for (const base of found.length > 0 ? found : [undefined]) {
        if (base === undefined) throw fault(`no config was found at "${name}"`);
        if (base === 'private') throw fault(`the config of ${name} ${PRIVATE}`);
        if (trail.includes(base.file))
          throw fault(`goes in a circle: ${[...trail, base.file].join(' > ')}`);
        bases.push(await this.extend(base, folder, local ? 'extended' : 'shared', trail, followed));
      }
    }
    return { ...parsed, folder, origin, bases };
  }

  /** A relative path may start at the file that names it or, as people often assume, at its project. */
  private async parsePath(name: string, from: string, folder: string): Promise<ParsedConfig[]> {
    for (const start of [posix.dirname(from), folder]) {
      const path = posix.isAbsolute(name) ? name : posix.join(start, name);
      const found = this.checkout.isFolder(path)
        ? await this.parseFolder(path)
        : [await this.parseFile(path)];
      const configs = found.filter((parsed) => parsed !== undefined);
      if (configs.length > 0) return configs;
    }
    return [];
  }
}

const MENTIONS_US = /^[^#\n]*\btool\W{1,4}pycleaner\b|^[ \t]*pycleaner[ \t]*[.=]/m;
const PRIVATE = 'is private, and is not a valid config that says "public: true"';

function isPath(name: string): boolean {
  return /^(\.\.?(\/|$)|\/)/.test(name) || (/\.(ya?ml|toml)$/i.test(name) && !name.includes(':'));
}

async function parse(text: string, file: string): Promise<ParsedConfig | undefined> {
  return (await import('./parse.js')).parseConfig(text, file);
}

/** These layers and all that they extend, the weakest first. */
export function flatten(layers: readonly Layer[]): Layer[] {
  return layers.flatMap((layer) => [...flatten(layer.bases), layer]);
}
