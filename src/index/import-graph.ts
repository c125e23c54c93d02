/** Which modules load which. */
import type { Place } from '../semantics/repository.js';
import { remembered } from './memo.js';
import { isPackage, type Resolver } from './resolver.js';
import { dynamicImportsIn, packagesOf, type Load } from './summary/imports.js';
import type { Summaries } from './summary/summaries.js';

export interface Edge {
  target: string;
  place: Place;
}

/** A file that runs on an older Python than the module which it imports is written for. */
export interface OlderImporter {
  python: string;
  place: Place;
}

const MAX_KEPT_CLOSURES = 256;

function compareVersions(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}

export class ImportGraph {
  private readonly edges = new Map<string, Edge[]>();
  private readonly closures = new Map<string, ReadonlySet<string>>();
  private readonly importers = new Map<string, Place[]>();
  private readonly loaders = new Map<string, Map<string, boolean>>();
  private readonly direct = new Map<string, string[]>();
  private starImporters?: Map<string, Place[]>;
  private oldest?: Map<string, OlderImporter>;

  constructor(
    private readonly summaries: Summaries,
    private readonly resolver: Resolver,
  ) {}

  /** The repository's files that are loaded with a module. `member` may be a submodule, or a star. */
  loadedWith(path: string, member?: string): string[] {
    const { resolver } = this;
    const listed = member === '*' && isPackage(path) && this.summaries.of(path).outline.listed;
    const members = Array.isArray(listed) ? listed : [member ?? []].flat();
    const submodules = members.flatMap((each) => resolver.submodule(path, each) ?? []);
    return [...submodules, path, ...resolver.packagesAround(path)].filter((each) =>
      resolver.exists(each),
    );
  }

  /** Where an import may mean several files, it has an edge to each. */
  edgesFrom(path: string): Edge[] {
    return remembered(this.edges, path, () => {
      const summary = this.summaries.of(path);
      const loads: Load[] = [
        ...summary.imports,
        ...this.summaries.runsOf(path).map((module) => ({ module, line: 1 })),
        ...dynamicImportsIn(summary.source),
      ];
      const edges = new Map<string, Edge>();
      for (const { module, member, line } of loads)
        for (const file of this.resolver.possibleFiles(module, path))
          for (const target of this.loadedWith(file, member))
            if (!edges.has(target)) edges.set(target, { target, place: summary.placeAt(line) });
      return [...edges.values()];
    });
  }

  /** Whether running one file may load the other. */
  reaches(start: string, path: string): boolean {
    if (this.closures.size > MAX_KEPT_CLOSURES) this.closures.clear();
    const closure = remembered(this.closures, start, () => {
      const found = new Set([start]);
      for (const each of found) for (const { target } of this.edgesFrom(each)) found.add(target);
      return found;
    });
    return closure.has(path);
  }

  /** The files that import this one directly. */
  directImportersOf(path: string): string[] {
    return remembered(this.direct, path, () =>
      this.summaries.words
        .filesWith(this.resolver.wordOf(path), 'import')
        .filter((each) => this.edgesFrom(each).some(({ target }) => target === path)),
    );
  }

  /** Where the first two files import a top-level package. One of them is not the file that asks. */
  importersOf(name: string): Place[] {
    return remembered(this.importers, name, () => {
      const places: Place[] = [];
      for (const path of this.summaries.words.filesWith(name, 'import')) {
        const summary = this.summaries.of(path);
        const found = summary.imports.find(
          ({ module }) => module === name || module.startsWith(`${name}.`),
        );
        if (found && places.push(summary.placeAt(found.line)) === 2) break;
      }
      return places;
    });
  }

  /** Whether a file imports a top-level package, itself or through others. */
  loads(start: string, name: string): boolean {
    const known = remembered(this.loaders, name, () => new Map<string, boolean>());
    if (this.importersOf(name).length === 0) return false;
    const importerOf = new Map<string, string | undefined>([[start, undefined]]);
    for (const path of importerOf.keys()) {
      if (known.get(path) === false) continue;
      if (known.get(path) || packagesOf(this.summaries.of(path).imports).includes(name)) {
        for (let each: string | undefined = path; each; each = importerOf.get(each))
          known.set(each, true);
        return true;
      }
      for (const { target } of this.edgesFrom(path))
        if (!importerOf.has(target)) importerOf.set(target, path);
    }
    for (const path of importerOf.keys()) known.set(path, false);
    return false;
  }

  /** Where files get all the names of this one, by a star import or `%run`, directly or not. */
  starImportersOf(path: string): Place[] {
    const direct = (this.starImporters ??= this.findStarImporters());
    const found = new Map<string, Place>([[path, { path }]]);
    for (const each of found.keys())
      for (const place of direct.get(each) ?? [])
        if (!found.has(place.path)) found.set(place.path, place);
    return [...found.values()].slice(1);
  }

  olderImporterOf(path: string, python: string): OlderImporter | undefined {
    const found = (this.oldest ??= this.findOldestImporters()).get(path);
    return found && compareVersions(found.python, python) < 0 ? found : undefined;
  }

  private findStarImporters(): Map<string, Place[]> {
    const { summaries } = this;
    const found = new Map<string, Place[]>();
    const notebooks = summaries.corpus.paths.filter((path) => path.endsWith('.ipynb'));
    for (const path of new Set([
      ...summaries.words.filesWith(['import', 'before star']),
      ...notebooks,
    ])) {
      const stars = summaries
        .withEmbedded(path, '*')
        .flatMap((summary) =>
          summary.starImports.map(({ module, line }) => ({ module, place: summary.placeAt(line) })),
        );
      for (const { module, place } of [
        ...stars,
        ...summaries.runsOf(path).map((run) => ({ module: run, place: { path } })),
      ])
        for (const target of this.resolver.candidates(module, path))
          remembered(found, target, () => []).push(place);
    }
    return found;
  }

  /** By module, the oldest Python among the files that load it. */
  private findOldestImporters(): Map<string, OlderImporter> {
    const { corpus, words } = this.summaries;
    const { pythons } = corpus;
    const found = new Map<string, OlderImporter>();
    if (!pythons) return found;
    const own = new Map(
      corpus.paths.flatMap((path) =>
        /\.(py|ipynb)$/.test(path) ? [[path, pythons.ofProject(path) ?? '']] : [],
      ),
    );
    const versions = new Set(own.values());
    for (const path of words.filesWith('script', 'requires', 'python')) {
      const content = corpus.read(path);
      const python = content && pythons.ofScript(content);
      if (!python || compareVersions(python, own.get(path) || python) > 0) continue;
      versions.add(python);
      own.set(path, python);
    }
    for (const python of [...versions]
      .filter((each) => each && compareVersions(each, pythons.newest) < 0)
      .sort(compareVersions)) {
      const reached = new Set(
        [...own].flatMap(([path, version]) => (version === python ? path : [])),
      );
      const origins = new Map<string, Place>();
      for (const path of reached) {
        for (const { target, place } of this.edgesFrom(path)) {
          if (reached.has(target) || found.has(target)) continue;
          const origin = origins.get(path) ?? place;
          reached.add(target);
          origins.set(target, origin);
          found.set(target, { python, place: origin });
        }
      }
    }
    return found;
  }
}
