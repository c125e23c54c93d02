/** Whether an import does more than bind a name. */
import type { Place } from '../semantics/repository.js';
import { BUILTINS, isStandardModule } from '../semantics/standard-names.js';
import type { Definitions } from './definitions.js';
import type { ImportGraph } from './import-graph.js';
import type { Resolver } from './resolver.js';
import type { Summaries } from './summary/summaries.js';
import type { Takers } from './takers.js';

/** Decorators that only wrap what they are given. */
const WRAPPER =
  /^(functools|contextlib|dataclasses|typing|typing_extensions|abc|enum|attrs?|six)\.|^__all__\./;

interface Parts {
  summaries: Summaries;
  resolver: Resolver;
  definitions: Definitions;
  graph: ImportGraph;
  takers: Takers;
}

function effectIn(path: string, { summaries, definitions }: Parts): Place | undefined {
  const summary = summaries.of(path);
  const { actions, classes } = summary.outline;
  const action = actions.find(({ name }) => !WRAPPER.test(summary.qualify(name)));
  // A base class from elsewhere may keep a register of its subclasses.
  const heir = [...classes.values()].find(
    ({ key }) =>
      !key.includes('<') &&
      definitions
        .classInfo(`${path}:${key}`)
        ?.bases.some(
          ({ name }) =>
            !name.startsWith(`${path}:`) && !isStandardModule(name) && !BUILTINS.has(name),
        ),
  );
  const line = (action ?? heir)?.line;
  return line === undefined ? undefined : summary.placeAt(line);
}

/** Where one of the repository's modules that the import loads registers or configures something, or is relied on as loaded. */
export function effectOfImport(
  importer: string,
  module: string,
  member: string | undefined,
  parts: Parts,
): Place | undefined {
  const { graph, resolver, takers } = parts;
  const alreadyRun = new Set([importer, ...resolver.packagesAround(importer)]);
  const loaded = new Set(graph.loadedBy(importer, module, member));
  const [target] = loaded;
  const [parent] = target === undefined ? [] : resolver.packagesAround(target);
  const reader = target && parent && takers.readerOf(parent, resolver.wordOf(target), importer);
  if (reader && !graph.edgesFrom(reader.path).some((edge) => edge.target === target)) return reader;
  for (const path of loaded) {
    if (alreadyRun.has(path)) continue;
    const effect = effectIn(path, parts);
    if (effect) return effect;
    for (const edge of graph.edgesFrom(path)) loaded.add(edge.target);
  }
  return undefined;
}
