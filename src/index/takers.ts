/** Who relies on the module-level names of a file. */
import { splitId, type Place } from '../semantics/repository.js';
import {
  argumentsIn,
  leadingName,
  literalValue,
  neighbour,
  splitAt,
  type Token,
} from '../syntax/tokens.js';
import type { Definitions } from './definitions.js';
import type { ImportGraph } from './import-graph.js';
import { remembered } from './memo.js';
import type { Mocks } from './mocks.js';
import {
  chainStart,
  isDottedName,
  isInImport,
  nameTokens,
  ownerOf,
  stringTokens,
} from './occurrences.js';
import { isPackage, stemOf, type Resolver } from './resolver.js';
import { COMPUTED, type StringValues } from './string-values.js';
import type { Summaries } from './summary/summaries.js';
import type { ModuleSummary } from './summary/summary.js';

/** Django's `settings.NAME` reads from a module that no import names. */
const SETTING = /^[A-Z]+_[A-Z\d_]+$/;
const LOADERS = ['import_module', '__import__', 'modules', 'load_source', 'module_from_spec'];
/** Stands for every module. A folder and a slash stand for the modules in it. */
const ANY_MODULE = '/';

/** By module, where the first two files take a name from it. One of them is not the module itself. */
type Taken = Map<string, Place[]>;

function add(taken: Taken, module: string, place: Place): void {
  const places = remembered(taken, module, () => []);
  if (places.length < 2 && places[0]?.path !== place.path) places.push(place);
}

interface Parts {
  summaries: Summaries;
  resolver: Resolver;
  definitions: Definitions;
  graph: ImportGraph;
  strings: StringValues;
  mocks: Mocks;
}

export class Takers {
  private readonly imported = new Map<string, Taken>();
  private readonly read = new Map<string, Taken>();

  constructor(private readonly parts: Parts) {}

  takerOf(path: string, name: string): Place | undefined {
    const { graph, mocks } = this.parts;
    const starImporters = graph.starImportersOf(path).map((place) => place.path);
    for (const module of [path, ...starImporters]) {
      const place =
        this.importerOf(module, name, path) ??
        this.readerOf(module, name, path) ??
        (module === path ? undefined : this.bareUseIn(module, name));
      if (place) return place;
    }
    return (mocks.patchOf(`${path}:${name}`, path) ?? mocks.patchOf(`*:${name}`, path))?.place;
  }

  /** Where a file other than `except` reads the name as an attribute of the module. */
  readerOf(path: string, name: string, except: string): Place | undefined {
    const taken = remembered(this.read, name, () => this.findReads(name));
    const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
    return [path, ...folders, ANY_MODULE]
      .flatMap((key) => taken.get(key) ?? [])
      .find((place) => place.path !== except);
  }

  hiddenBy(path: string, name: string, meaning?: string): Place | undefined {
    const { resolver, graph, summaries } = this.parts;
    const submodule = resolver.submodule(path, name);
    if (submodule !== undefined) return { path: submodule };
    for (const { path: importer } of graph.starImportersOf(path)) {
      const use = this.bareUseIn(importer, name);
      if (use && (meaning === undefined || summaries.of(importer).meaningOf(name) !== meaning))
        return use;
      const passedOn = this.passedOnBy(importer, name, meaning, path);
      if (passedOn) return passedOn;
    }
    return undefined;
  }

  /** What a module that takes all the names of `path` offers under this one so far. */
  private passedOnBy(
    importer: string,
    name: string,
    meaning: string | undefined,
    path: string,
  ): Place | undefined {
    const { resolver, summaries, definitions } = this.parts;
    const submodule = resolver.submodule(importer, name);
    if (submodule !== undefined) return { path: submodule };
    const isTaken = (): boolean =>
      (this.importerOf(importer, name, path) ?? this.readerOf(importer, name, path)) !== undefined;
    return summaries
      .of(importer)
      .starImports.map(({ module }) => definitions.starBinding(importer, module, name))
      .find(
        (other) =>
          other.verdict === 'yes' &&
          other.place?.path !== path &&
          (other.meaning === undefined || (other.meaning !== meaning && isTaken())),
      )?.place;
  }

  private bareUseIn(path: string, name: string): Place | undefined {
    for (const summary of this.parts.summaries.withEmbedded(path, name)) {
      const { source } = summary;
      const use =
        nameTokens(source, name).find((token) => neighbour(token, -1)?.text !== '.') ??
        stringTokens(source, name).find(({ text }) => !/\w +\w/.test(text));
      if (use) return summary.placeOf(use.start);
    }
    return undefined;
  }

  private importerOf(path: string, name: string, except: string): Place | undefined {
    const { summaries, resolver } = this.parts;
    const word = resolver.wordOf(path);
    const search = (key: string, files: () => string[]): Place[] =>
      remembered(this.imported, `${key} ${name}`, () => this.findImports(files(), name)).get(
        path,
      ) ?? [];
    const stem = stemOf(path);
    // `from . import name` does not spell the package's name.
    const inside = isPackage(path)
      ? search(path, () =>
          summaries.words
            .filesWith(name, ['import', 'member'])
            .filter((file) => file.startsWith(stem)),
        )
      : [];
    return [...search(word, () => summaries.words.filesWith(word, name, 'import')), ...inside].find(
      (place) => place.path !== except,
    );
  }

  private findImports(files: readonly string[], name: string): Taken {
    const { summaries, resolver } = this.parts;
    const taken: Taken = new Map();
    for (const summary of files.flatMap((file) => summaries.withEmbedded(file, name)))
      for (const { module, line } of summary.imports.filter(({ member }) => member === name))
        for (const source of resolver.candidates(module, summary.path))
          add(taken, source, summary.placeAt(line));
    return taken;
  }

  private findReads(name: string): Taken {
    const { summaries } = this.parts;
    const taken: Taken = new Map();
    for (const file of summaries.words.filesWith([name, 'member'])) {
      for (const summary of summaries.withEmbedded(file, name)) {
        const seen = new Map<string, string[]>();
        for (const token of [
          ...nameTokens(summary.source, name),
          ...stringTokens(summary.source, name),
        ])
          for (const module of this.ownersAt(token, name, summary, seen))
            add(taken, module, summary.placeOf(token.start));
      }
    }
    return taken;
  }

  /** The modules whose member a token may name: `mod.name`, "mod.name", "mod:name", or `(mod, "name")`. */
  private ownersAt(
    token: Token,
    name: string,
    summary: ModuleSummary,
    seen: Map<string, string[]>,
  ): string[] {
    if (token.kind !== 'string') {
      const owner = ownerOf(token);
      if (owner === undefined || isInImport(token)) return [];
      if (!isDottedName(owner))
        return this.loadedIn(token.siblings.slice(chainStart(token).index, token.index), summary);
      return remembered(seen, owner, () => this.modulesSpelled(owner, name, summary));
    }
    const value = literalValue([token]);
    if (value !== name) {
      const words = (value ?? token.text)
        .split(/[^\w.:\u0080-\uffff]+/)
        .map((each) => each.split(/[.:]/));
      return words
        .filter((parts) => parts.indexOf(name) > 0)
        .flatMap((parts) =>
          this.modulesNamed(parts.slice(0, parts.indexOf(name)).join('.'), summary.path),
        );
    }
    const runs = splitAt(token.parent?.children ?? [], ',');
    const previous = runs[runs.findIndex(([first]) => first === token) - 1] ?? [];
    const { name: spelled, rest } = leadingName(previous);
    if (spelled && rest.length === 0) return this.modulesSpelled(spelled, name, summary);
    const module = literalValue(previous);
    return module ? this.modulesNamed(module, summary.path) : this.loadedIn(previous, summary);
  }

  private modulesSpelled(owner: string, name: string, summary: ModuleSummary): string[] {
    const [root = ''] = owner.split('.', 1);
    if (
      SETTING.test(name) &&
      [owner, summary.qualify(owner)].some((each) => /(^|\.)settings$/.test(each))
    )
      return [ANY_MODULE];
    const meanings = summary.imports.flatMap((each) =>
      each.name === root ? each.qualified + owner.slice(root.length) : [],
    );
    if (meanings.length > 0)
      return [...new Set(meanings)].flatMap((meaning) => this.modulesNamed(meaning, summary.path));
    const { source } = summary;
    const word = owner.slice(owner.lastIndexOf('.') + 1);
    const loaded = LOADERS.some((loader) => source.lexed.words.has(loader))
      ? nameTokens(source, word).flatMap((token) =>
          neighbour(token, 1)?.text === '='
            ? this.loadedIn(token.siblings.slice(token.index), summary)
            : [],
        )
      : [];
    const definition =
      root === 'self' ? undefined : this.parts.definitions.namespaceOf(summary.path).resolve(owner);
    const aliased = definition?.kind === 'module' ? [splitId(definition.name).path] : [];
    return [...loaded, ...aliased, ...this.parts.resolver.candidates(owner, summary.path)];
  }

  /** Also a module that another one passes on. */
  private modulesNamed(qualified: string, importer: string): string[] {
    const { resolver, definitions } = this.parts;
    if (qualified === '' || qualified.includes(':')) return [];
    const { kind, name } = definitions.of(qualified, importer);
    return [
      ...resolver.candidates(qualified, importer),
      ...(kind === 'module' ? [splitId(name).path] : []),
    ];
  }

  /** The modules that a call such as `import_module(...)` among these tokens may give. */
  private loadedIn(tokens: readonly Token[], summary: ModuleSummary): string[] {
    const loader = tokens.find(
      (token) => LOADERS.includes(token.text) && neighbour(token, 1)?.kind === 'group',
    );
    if (!loader) return [];
    const module = this.parts.strings.of(
      argumentsIn(neighbour(loader, 1)).positional[0] ?? [],
      summary,
    );
    const [known = '', ...computed] = module.split(COMPUTED);
    const named = this.modulesNamed(
      computed.length > 0 ? known.replace(/\.?[^.]*$/, '') : known,
      summary.path,
    );
    if (computed.length === 0 && !module.startsWith('.')) return named;
    return named.length > 0 && !module.startsWith('.')
      ? named.map((path) => `${stemOf(path)}/`)
      : [ANY_MODULE];
  }
}
