/** Whether an import does more than bind a name. */
import type { ClassInfo, Place } from '../semantics/repository.js';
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

function isStandard(name: string): boolean {
  return isStandardModule(name) || BUILTINS.has(name.split('.', 1)[0] ?? '');
}

/** A base class from elsewhere, a metaclass or a method's decorator may keep a register. */
function mayRegister({ bases, keywords, members, place }: ClassInfo): boolean {
  const isHook = (name = ''): boolean =>
    !isStandard(name) && !WRAPPER.test(name) && !/\.(getter|setter|deleter)$/.test(name);
  return (
    bases.some(({ name }) => !name.startsWith(`${place.path}:`) && !isStandard(name)) ||
    (keywords.metaclass !== undefined && isHook(keywords.metaclass.name)) ||
    Object.hasOwn(members, '__init_subclass__') ||
    Object.values(members).some(({ decorators }) => decorators.some(({ name }) => isHook(name)))
  );
}

function effectIn(path: string, { summaries, definitions }: Parts): Place | undefined {
  const summary = summaries.of(path);
  const { actions, classes } = summary.outline;
  const action = actions.find(({ name, isAssigned }) => {
    const qualified = summary.qualify(name);
    // A standard function whose result is kept, such as `re.compile`, is called for that result.
    return !WRAPPER.test(qualified) && !(isAssigned && isStandard(qualified));
  });
  if (action) return summary.placeAt(action.line);
  return [...classes.keys()]
    .flatMap((key) => (key.includes('<') ? [] : (definitions.classInfo(`${path}:${key}`) ?? [])))
    .find(mayRegister)?.place;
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
  const file = resolver.resolve(module, importer) ?? resolver.resolveInPackage(module, importer);
  const loaded = new Set(file === undefined ? [] : graph.loadedWith(file, member));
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
