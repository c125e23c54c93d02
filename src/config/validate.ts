import { CUSTOM_FAMILY, type Catalogue } from '../engine/catalogue.js';
import { yieldToEventLoop } from '../files/event-loop.js';
import { checkRule } from '../rules/check.js';
import type { FolderConfig } from './folder-config.js';
import type { Layer } from './layers.js';
import { didYouMean } from './suggest.js';

export const NAME_LISTS = ['select', 'ignore', 'unsafe'] as const;

/** Every id and family that a config or a flag may name. */
export function knownNames(catalogue: Catalogue, layers: readonly Layer[]): string[] {
  const builtIn = catalogue.rewrites.flatMap(({ id, family }) => [id, family]);
  const custom = layers.flatMap(({ config }) => config.rewrites ?? []).map(({ id }) => id);
  return [...new Set([...builtIn, CUSTOM_FAMILY, ...custom])];
}

export function unknownName(
  name: string,
  known: readonly string[],
): { cause: string; hint: string } {
  const hint = didYouMean(name, known) ?? '"pycleaner list" shows them all.';
  return { cause: `${JSON.stringify(name)} is neither a rewrite nor a family`, hint };
}

/** Finds the faults that a schema cannot see: unknown ids, and rules that make no sense. */
export async function validate(
  config: FolderConfig,
  catalogue: Catalogue,
  cache?: { checkOnce(subject: unknown, check: () => void): void },
): Promise<void> {
  const known = knownNames(catalogue, config.layers);
  for (const layer of config.layers) {
    for (const key of NAME_LISTS) {
      const names = layer.config[key];
      for (const [index, name] of Array.isArray(names) ? names.entries() : []) {
        if (known.includes(name)) continue;
        const { cause, hint } = unknownName(name, known);
        throw layer.fault([key, index], cause, hint);
      }
    }
  }

  for (const { rule, layer, index } of config.rules()) {
    if (knownNames(catalogue, []).includes(rule.id)) {
      const cause = `"${rule.id}" is the name of a built-in rewrite or family`;
      throw layer.fault(['rewrites', index, 'id'], cause, 'Choose another id.');
    }
    await yieldToEventLoop();
    const check = (): void => {
      const [fault] = checkRule(rule);
      if (fault) throw layer.fault(['rewrites', index, ...fault.path], fault.message);
    };
    // Checking a pattern loads the parser, which a cached run has no other use for.
    if (cache) cache.checkOnce(rule, check);
    else check();
  }
}
