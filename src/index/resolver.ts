/** Tells which file a module name means, without knowing `sys.path`. */
import { posix } from 'node:path';
import { isStandardModule } from '../semantics/standard-names.js';
import type { Corpus } from './corpus.js';

const INIT = '__init__.py';
/** Folders that a project puts on the path although its code is not run from there. */
const SOURCE_ROOT = /(^|\/)(src|lib|python|source)$|^$/;

function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

function joined(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

/** The path of a module without its ending. For a package that is its folder. */
export function stemOf(path: string): string {
  return path.replace(/(^|\/)__init__\.pyi?$|\.pyi?$/, '');
}

export function isPackage(path: string): boolean {
  return /(^|\/)__init__\.pyi?$/.test(path);
}

export class Resolver {
  /** By stem, a module's files, its stub last. */
  private readonly files = new Map<string, string[]>();
  private readonly packages = new Set<string>();
  private readonly folders = new Set<string>();
  /** By top-level name, the folders from which it can be imported. */
  private readonly roots = new Map<string, string[]>();
  private readonly paths: ReadonlySet<string>;
  private readonly rootName: string;

  /** `isLibrary` tells the top-level packages that are always the installed ones. */
  constructor(
    { paths, rootName }: Corpus,
    private readonly isLibrary: (name: string) => boolean,
  ) {
    this.paths = new Set(paths);
    this.rootName = rootName;
    for (const path of paths.filter((each) => /\.pyi?$/.test(each))) {
      const stem = stemOf(path);
      const known = this.files.get(stem) ?? [];
      // A package comes before a module of its name.
      this.files.set(stem, path.endsWith(INIT) ? [path, ...known] : [...known, path]);
      if (isPackage(path)) this.packages.add(stem);
      for (
        let folder = folderOf(path);
        folder && !this.folders.has(folder);
        folder = folderOf(folder)
      )
        this.folders.add(folder);
    }
    for (const stem of new Set([...this.files.keys(), ...this.folders])) {
      const [root, name] = [folderOf(stem), posix.basename(stem)];
      if (root !== '' && this.packages.has(root)) continue;
      const roots = this.roots.get(name);
      if (roots) roots.push(root);
      else this.roots.set(name, [root]);
    }
  }

  /**
   * The one file that an import most likely loads. A folder with no `__init__.py` gives the path that one would have.
   * `module` may start with dots, or be a path that starts with `./`.
   */
  resolve(module: string, importer: string): string | undefined {
    if (module.startsWith('./')) return this.fileRun(module, importer);
    const stem = module.startsWith('.')
      ? this.relativeStem(module, importer)
      : this.absoluteStem(module, importer);
    return stem === undefined ? undefined : this.fileAt(stem);
  }

  /** Every file that an import may load, for questions where a wrong "no" would break a program. */
  candidates(module: string, importer: string): string[] {
    if (module.startsWith('./')) return [this.fileRun(module, importer) ?? []].flat();
    if (module.startsWith('.'))
      return this.files.get(this.relativeStem(module, importer) ?? '/') ?? [];
    const [top = '', ...rest] = module.split('.');
    // Any folder may be on the path, though hardly ahead of the standard library.
    const roots = isStandardModule(top)
      ? (this.roots.get(top) ?? []).filter((root) => root === '' && !this.packages.has(''))
      : [...(this.roots.get(top) ?? []), folderOf(importer)];
    const stems = roots.map((root) => joined(root, [top, ...rest].join('/')));
    if (top === this.rootName && this.packages.has('')) stems.push(rest.join('/'));
    return [...new Set(stems)].flatMap((stem) => this.files.get(stem) ?? []);
  }

  /** Whether several of the repository's packages have this top-level name, and none is nearer to the importer. */
  isAmbiguous(top: string, importer: string): boolean {
    return (
      !this.isExternal(top) &&
      this.absoluteStem(top, importer) === undefined &&
      this.distantRoots(top).length > 1
    );
  }

  submodule(path: string, name: string): string | undefined {
    return isPackage(path) ? this.fileAt(joined(stemOf(path), name)) : undefined;
  }

  exists(path: string): boolean {
    return this.paths.has(path);
  }

  /** The `__init__.py` files that run before this module does. */
  packagesAround(path: string): string[] {
    const found: string[] = [];
    for (let stem = stemOf(path); stem !== '';) {
      stem = folderOf(stem);
      if (this.packages.has(stem)) found.push(this.fileAt(stem) ?? '');
    }
    return found;
  }

  /** The last word of the module's name. */
  wordOf(path: string): string {
    return posix.basename(stemOf(path)) || this.rootName;
  }

  /** Such as `shop.models`. */
  nameOf(path: string): string {
    const stem = stemOf(path);
    const outermost = this.packagesAround(path).at(-1);
    const root = folderOf(outermost === undefined ? stem : stemOf(outermost));
    const name = stem.slice(root ? root.length + 1 : 0).replaceAll('/', '.');
    return this.packages.has('') ? [this.rootName, name].filter(Boolean).join('.') : name;
  }

  /** The repository's own file that takes the place of a standard module or a backport. */
  shadowOf(module: string, importer: string): string | undefined {
    const find = (name: string): string | undefined =>
      [name, ...(this.packages.has(folderOf(importer)) ? [] : [`.${name}`])]
        .flatMap((spelling) => this.candidates(spelling, importer))
        .find((file) => file !== importer && file.endsWith('.py'));
    // A repository that holds `os` too is the standard library itself.
    return find('os') ? undefined : find(module);
  }

  private isExternal(top: string): boolean {
    return isStandardModule(top) || this.isLibrary(top);
  }

  private fileAt(stem: string): string | undefined {
    return (
      this.files.get(stem)?.[0] ??
      (this.folders.has(stem) || stem === '' ? joined(stem, INIT) : undefined)
    );
  }

  private fileRun(file: string, notebook: string): string | undefined {
    const stem = posix.join(folderOf(notebook), file);
    return [stem, `${stem}.py`, `${stem}.ipynb`].find((path) => this.paths.has(path));
  }

  private relativeStem(module: string, importer: string): string | undefined {
    const name = module.replace(/^\.+/, '');
    const [parts, level] = [importer.split('/'), module.length - name.length];
    return level > parts.length
      ? undefined
      : joined(parts.slice(0, -level).join('/'), name.replaceAll('.', '/'));
  }

  private absoluteStem(module: string, importer: string): string | undefined {
    const [top = '', ...rest] = module.split('.');
    if (this.isExternal(top)) return undefined;
    if (top === this.rootName && this.packages.has('') && !this.packages.has(top))
      return rest.join('/');
    if (!this.roots.has(top)) return undefined;
    const stemIn = (root: string): string => joined(root, [top, ...rest].join('/'));
    const near: string[] = [];
    for (let folder = importer; folder !== '';) {
      folder = folderOf(folder);
      if (folder === '' || !this.packages.has(folder)) near.push(folder, joined(folder, 'src'));
    }
    // A script that is named after the package which it imports does not mean itself.
    const isModuleIn = (root: string): boolean =>
      this.files.has(stemIn(root)) &&
      (isPackage(importer) || rest.length > 0 || stemIn(root) !== stemOf(importer));
    const isFolderIn = (root: string): boolean => this.folders.has(stemIn(root));
    const only = (roots: string[]): string | undefined =>
      roots.length === 1 ? roots[0] : undefined;
    const root =
      near.find(isModuleIn) ??
      only(this.distantRoots(top).filter(isModuleIn)) ??
      near.find(isFolderIn) ??
      only(this.distantRoots(top).filter(isFolderIn));
    return root === undefined ? undefined : stemIn(root);
  }

  /** A package may be installed from anywhere in a monorepo. A lone script is seen only from beside it. */
  private distantRoots(top: string): string[] {
    return (this.roots.get(top) ?? []).filter(
      (root) => SOURCE_ROOT.test(root) || this.packages.has(joined(root, top)),
    );
  }
}
