/** Tells which file a module name means, without knowing `sys.path`. */
import { posix } from 'node:path';
import { isStandardModule } from '../semantics/standard-names.js';
import type { Corpus } from './corpus.js';
import { remembered } from './memo.js';

const INIT = '__init__.py';
/** Folders that a project puts on the path although its code is not run from there. */
const SOURCE_ROOT = /(^|\/)(src|lib|python|source|apps)$|^$/;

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
  /** The same for folders that may be on the path although they have an `__init__.py`. */
  private readonly packageRoots = new Map<string, string[]>();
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
      const isInPackage = root !== '' && this.packages.has(root);
      if (!isInPackage) remembered(this.roots, name, () => []).push(root);
      else if (SOURCE_ROOT.test(root) || !this.packages.has(folderOf(root)))
        remembered(this.packageRoots, name, () => []).push(root);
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

  /** For an import that `resolve` does not find: the file that it loads if a package's folder is on the path. */
  resolveInPackage(module: string, importer: string): string | undefined {
    const [top = ''] = module.split('.', 1);
    if (this.isExternal(top)) return undefined;
    const [nearest] = this.filesIn(this.packagesAbove(importer), module);
    const [distant, ...others] = this.filesIn(
      (this.packageRoots.get(top) ?? []).filter((root) => SOURCE_ROOT.test(root)),
      module,
    );
    const found = nearest ?? (others.length === 0 ? distant : undefined);
    return found === importer ? undefined : found;
  }

  /** Every file that an import may load, for questions where a wrong "no" would break a program. */
  candidates(module: string, importer: string): string[] {
    if (module.startsWith('./')) return [this.fileRun(module, importer) ?? []].flat();
    if (module.startsWith('.'))
      return this.files.get(this.relativeStem(module, importer) ?? '/') ?? [];
    const [top = '', ...rest] = module.split('.');
    const others = this.isExternal(top)
      ? []
      : [...(this.packageRoots.get(top) ?? []), ...this.packagesAbove(importer)];
    const own = top === this.rootName && this.packages.has('') && this.files.get(rest.join('/'));
    return [
      ...this.filesIn([...this.likelyRoots(top, importer), ...others], module),
      ...(own || []),
    ];
  }

  /** The likeliest file where there is one, and otherwise all that an import may load. */
  possibleFiles(module: string, importer: string): string[] {
    const path = this.resolve(module, importer);
    if (path !== undefined) return [path, this.rivalOf(module, importer) ?? []].flat();
    const [top = ''] = module.split('.', 1);
    return top === '' || this.isExternal(top) ? [] : this.candidates(module, importer);
  }

  /** The other file that an import loads if the importer is run as a script, from inside its package. */
  rivalOf(module: string, importer: string): string | undefined {
    const [top = ''] = module.split('.', 1);
    // In `shop/`, the name `shop` means the package even beside a `shop.py`.
    const packages = this.packagesAbove(importer);
    if (top === '' || packages.some((folder) => (posix.basename(folder) || this.rootName) === top))
      return undefined;
    const [rival] = this.filesIn(packages, module);
    return rival === importer || rival === this.resolve(module, importer) ? undefined : rival;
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
      this.filesIn(this.likelyRoots(name, importer), name).find(
        (file) => file !== importer && file.endsWith('.py'),
      );
    // A repository that holds `os` too is the standard library itself.
    return find('os') ? undefined : find(module);
  }

  private isExternal(top: string): boolean {
    return isStandardModule(top) || this.isLibrary(top);
  }

  private likelyRoots(top: string, importer: string): string[] {
    const [roots, folder] = [this.roots.get(top) ?? [], folderOf(importer)];
    if (!isStandardModule(top)) return [...roots, folder];
    // Any folder may be on the path, though few are ahead of the standard library.
    return roots.filter(
      (root) => (root === '' || root === 'src' || root === folder) && !this.packages.has(root),
    );
  }

  /** The folders of the packages around a file, the nearest first. */
  private packagesAbove(path: string): string[] {
    const folders: string[] = [];
    for (let folder = path; folder !== '';) {
      folder = folderOf(folder);
      if (this.packages.has(folder)) folders.push(folder);
    }
    return folders;
  }

  private filesIn(roots: readonly string[], module: string): string[] {
    const stem = module.replaceAll('.', '/');
    return [...new Set(roots)].flatMap((root) => this.files.get(joined(root, stem)) ?? []);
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
      only(this.distantRoots(top, rest[0]).filter(isModuleIn)) ??
      near.find(isFolderIn) ??
      only(this.distantRoots(top).filter(isFolderIn));
    return root === undefined ? undefined : stemIn(root);
  }

  /** A package may be installed from anywhere in a monorepo. A lone script is seen only from beside it. */
  private distantRoots(top: string, second?: string): string[] {
    return (this.roots.get(top) ?? []).filter(
      (root) =>
        SOURCE_ROOT.test(root) ||
        this.packages.has(joined(root, top)) ||
        (second !== undefined && this.files.has(joined(root, `${top}/${second}`))),
    );
  }
}
