import type { Sources } from '../files/sources.js';
import { mockTargetsIn } from './mock-targets.js';
import type { ModuleIndex } from './modules.js';
import { importsIn, meaningsOf, searchableText } from './statements.js';

const CONSTANT = /^[A-Z]+_[A-Z\d_]+$/;

/**
 * Of the names that cleaning unbound, by file, those that another file takes from there. `*` is
 * added where a constant went from a file that others build on, as layered settings do. So is each
 * newly imported name that a star import would carry into a file where it means something else.
 */
export async function findReExports(
  sources: Sources,
  unbound: ReadonlyMap<string, readonly string[]>,
  newImports: ReadonlyMap<string, ReadonlyMap<string, string>> = new Map(),
): Promise<Map<string, string[]>> {
  if (unbound.size + newImports.size === 0) return new Map();
  const index = await sources.modules();
  const search = new Search(
    index,
    new Set([...unbound.values()].flat()),
    [...newImports.values()].flatMap((meanings) => [...meanings.keys()]),
  );
  for await (const { path, content } of sources.all())
    search.read(path, searchableText(path, content));

  const exported = new Map<string, string[]>();
  for (const path of new Set([...unbound.keys(), ...newImports.keys()])) {
    const names = unbound.get(path) ?? [];
    const taken = names.filter((name) => search.isTaken(path, name));
    for (const [name, meaning] of newImports.get(path) ?? [])
      if (search.wouldHide(path, name, meaning)) taken.push(name);
    if (search.isStarred(path) && names.some((name) => CONSTANT.test(name))) taken.push('*');
    if (taken.length > 0) exported.set(path, taken.sort());
  }
  return exported;
}

class Search {
  private readonly taken = new Map<string, Set<string>>();
  /** By file, the files that import `*` from it. */
  private readonly starredBy = new Map<string, Set<string>>();
  /** By file with a star import, the names that it uses. */
  private readonly used = new Map<string, Set<string>>();
  /** By file with a star import, what its other imports bind. */
  private readonly meanings = new Map<string, Map<string, string>>();
  /** Taken from a module that no import names, as by `settings.NAME`. */
  private readonly anywhere = new Set<string>();
  private readonly word: RegExp;
  private readonly member: RegExp;

  constructor(
    private readonly index: ModuleIndex,
    private readonly names: ReadonlySet<string>,
    newNames: readonly string[],
  ) {
    this.word = new RegExp(`(?<![\\w.])${oneOf(new Set([...names, ...newNames]))}`, 'g');
    // `mod.name`, "mod:name", and the `(mod, "name")` of getattr and patch.object.
    this.member = new RegExp(`(?:[.:]|,\\s{0,200}["'])${oneOf(names)}`, 'g');
  }

  read(path: string, text: string): void {
    const modules = this.readImports(path, text);
    for (const target of text.includes('patch') ? mockTargetsIn(text) : []) {
      const [module, name] = target.split('.');
      if (module === '' && name) this.anywhere.add(name);
    }
    for (const { 1: name = '', index } of text.matchAll(this.member)) {
      const [head = '', ...rest] = dottedNameBefore(text, index).split('.');
      if (head === '') continue;
      if ((rest.at(-1) ?? head) === 'settings' && CONSTANT.test(name)) this.anywhere.add(name);
      for (const module of [head, ...(modules.get(head) ?? [])])
        this.take([module, ...rest].join('.'), name, path);
    }
  }

  isStarred(path: string): boolean {
    return this.starredBy.has(path);
  }

  isTaken(path: string, name: string): boolean {
    return (
      this.anywhere.has(name) ||
      this.reachOf(path).some(
        (file) =>
          this.taken.get(file)?.has(name) || (file !== path && this.used.get(file)?.has(name)),
      )
    );
  }

  wouldHide(path: string, name: string, meaning: string): boolean {
    return this.reachOf(path).some(
      (file) =>
        file !== path &&
        this.used.get(file)?.has(name) &&
        this.meanings.get(file)?.get(name) !== meaning,
    );
  }

  /** The file, and all that get its names through star imports. */
  private reachOf(path: string): string[] {
    const files = new Set([path]);
    for (const file of files)
      for (const importer of this.starredBy.get(file) ?? []) files.add(importer);
    return [...files];
  }

  /** Gives the modules that each local name may stand for. */
  private readImports(path: string, text: string): Map<string, Set<string>> {
    const modules = new Map<string, Set<string>>();
    const imports = importsIn(text);
    for (const { from, names } of imports) {
      for (const { name, alias } of names) {
        if (from === undefined) {
          if (alias) addTo(modules, alias, name);
        } else if (name === '*') {
          for (const file of this.index.resolve(from, path)) addTo(this.starredBy, file, path);
          if (this.used.has(path)) continue;
          this.used.set(path, new Set(text.match(this.word)));
          this.meanings.set(path, meaningsOf(imports));
        } else {
          if (this.names.has(name)) this.take(from, name, path);
          addTo(modules, alias ?? name, from.endsWith('.') ? from + name : `${from}.${name}`);
        }
      }
    }
    return modules;
  }

  private take(module: string, name: string, importer: string): void {
    for (const file of this.index.resolve(module, importer)) {
      if (file !== importer) addTo(this.taken, file, name);
    }
  }
}

/** A pattern that captures any of these words. */
function oneOf(names: ReadonlySet<string>): string {
  const words = [...names].map((name) => name.replace(/[^\w\u0080-\uffff]/g, '\\$&'));
  return `(${words.join('|') || '(?!)'})(?!\\w)`;
}

function dottedNameBefore(text: string, end: number): string {
  let start = end;
  while (start > 0 && end - start < 500 && /[\w.\u0080-\uffff]/.test(text.charAt(start - 1)))
    start--;
  return text.slice(start, end);
}

function addTo(map: Map<string, Set<string>>, key: string, value: string): void {
  map.set(key, (map.get(key) ?? new Set<string>()).add(value));
}
