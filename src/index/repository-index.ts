/** Puts the parts of the index together. Nothing is read until a question needs it. */
import { memberOf } from '../semantics/classes.js';
import { Libraries, type Family } from '../semantics/family.js';
import { splitId } from '../semantics/repository.js';
import type { Source } from '../syntax/source.js';
import { isTestFile, type Corpus } from './corpus.js';
import { Definitions } from './definitions.js';
import { Hierarchy } from './hierarchy.js';
import { effectOfImport } from './import-effects.js';
import { ImportGraph } from './import-graph.js';
import { RecursiveMemo, remembered } from './memo.js';
import { Mocks } from './mocks.js';
import { ModuleTypes } from './module-types.js';
import { askerOf, type Ask, type ModuleText } from './questions.js';
import { Resolver } from './resolver.js';
import { StringValues } from './string-values.js';
import { Summaries } from './summary/summaries.js';
import { Takers } from './takers.js';
import { Uses } from './uses.js';

function build(summaries: Summaries, families: readonly Family[]): Ask {
  const { corpus } = summaries;
  const libraries = new Libraries(families);
  const resolver = new Resolver(corpus, (name) => libraries.knows(name));
  // Names never depend on types, so each has its own chain of questions.
  const names = new RecursiveMemo();
  const definitions = new Definitions(summaries, resolver, names);
  const hierarchy = new Hierarchy(summaries, definitions, names);
  const graph = new ImportGraph(summaries, resolver);
  const uses = new Uses(summaries);
  const parts = {
    summaries,
    resolver,
    definitions,
    graph,
    uses,
    strings: new StringValues(summaries, definitions),
  };
  const texts = new Map<string, ModuleText>();
  const mocks = new Mocks(parts);
  const takers = new Takers({ ...parts, mocks });
  const types = new ModuleTypes(summaries, families, new RecursiveMemo(), (name, ...args) =>
    ask(name, ...args),
  );

  const ask: Ask = askerOf({
    moduleName: (path) => resolver.nameOf(path),
    definitionOf: (path, name) => definitions.of(name, path),
    starBinding: (path, module, name) => definitions.starBinding(path, module, name),
    modulesRun: (path) => summaries.runsOf(path),
    classInfo: (id) => definitions.classInfo(id),
    subclassesOf: (name) => hierarchy.subclassesOf(name),
    overridersOf: (name, member) => hierarchy.overridersOf(name, member),
    looseOverridersOf: (member) => hierarchy.looseOverridersOf(member),
    definersOf: (member) => hierarchy.definersOf(member),
    valuesOf: (returns, id, member) => types.valuesOf(returns, id, member),
    signatureOf: (returns, id) => types.signatureOf(returns, id),
    writerOf(classId, member) {
      const { path, name } = splitId(classId);
      const alongside = [name.replace(/.*\.|#.*/g, '')];
      const writes = uses.matching({
        word: member,
        kinds: ['member'],
        actions: ['write'],
        alongside,
      });
      return writes.find(({ owner, place }) => owner !== 'self' && place.path !== path)?.place;
    },
    codeOf: (path) =>
      path.endsWith('.ipynb')
        ? undefined
        : remembered(texts, path, () => ({ text: summaries.of(path).source.text })),
    takerOf: (path, name) => takers.takerOf(path, name),
    hiddenBy: (path, name, meaning) => takers.hiddenBy(path, name, meaning || undefined),
    starImporterOf: (path) => graph.starImportersOf(path)[0],
    importersOf: (name) => graph.importersOf(name),
    loadsPackage: (path, name) => graph.loads(path, name),
    olderImporterOf: (path, python) => graph.olderImporterOf(path, python),
    effectOfImport: (path, module, member) =>
      effectOfImport(path, module, member || undefined, { ...parts, takers }),
    shadowOf(path, module) {
      const shadow = resolver.shadowOf(module, path);
      return shadow === undefined ? undefined : { path: shadow };
    },
    patchOf: (path, key, onlyReaching) => mocks.patchOf(key, path, onlyReaching),
    mockOf: (path, member, via) => mocks.setUpOf(member, path, via || undefined),
    standInsFor: (path, member) =>
      hierarchy
        .definersOf(member)
        .filter(
          (info) =>
            isTestFile(info.place.path) &&
            memberOf(info, member)?.kind === 'function' &&
            hierarchy.lineageOf(info.id).isComplete &&
            mocks.mayRun(info.place.path, path),
        ),
    usesOf: (query) => uses.matching(query),
  });
  return ask;
}

export interface RepositoryIndex {
  ask: Ask;
  /** Lexes a file for cleaning, unless a question has done that. */
  sharedSource(path: string, text: string): Source;
}

export function createIndex(corpus: Corpus, families: readonly Family[]): RepositoryIndex {
  const summaries = new Summaries(corpus);
  let ask: Ask | undefined;
  return {
    ask: (name, ...args) => (ask ??= build(summaries, families))(name, ...args),
    sharedSource: (path, text) => summaries.sharedSource(path, text),
  };
}
