import { posix } from 'node:path';
import { isStandardModule } from '../semantics/standard-names.js';

/** Tells which files a module name may mean, without knowing `sys.path`. */
export class ModuleIndex {
  private readonly byName = new Map<string, string[]>();
  private readonly packages: ReadonlySet<string>;

  /** `rootName` is the root folder's name, which counts when the root is itself a package. */
  constructor(paths: readonly string[], rootName: string) {
    const packages = new Set(
      paths.filter((path) => /(^|\/)__init__\.pyi?$/.test(path)).map((path) => posix.dirname(path)),
    );
    this.packages = packages;
    for (const path of paths.filter((path) => /\.pyi?$/.test(path))) {
      const parts = path
        .replace(/(^|\/)__init__\.pyi?$|\.pyi?$/, '')
        .split('/')
        .filter(Boolean);
      this.add(`/${parts.join('.')}`, path);
      if (packages.has('.')) this.add([rootName, ...parts].join('.'), path);
      for (const [depth, top] of parts.entries()) {
        // Any folder that is not a package may be on the path, though hardly ahead of the standard library.
        const isStart =
          depth === 0
            ? !packages.has('.') || !isStandardModule(top)
            : !packages.has(parts.slice(0, depth).join('/')) && !isStandardModule(top);
        if (isStart) this.add(parts.slice(depth).join('.'), path);
      }
    }
  }

  /** `module` may have leading dots, which start at the importer. */
  resolve(module: string, importer: string): string[] {
    const name = module.replace(/^\.+/, '');
    const level = module.length - name.length;
    const folders = importer.split('/').slice(0, -Math.max(level, 1));
    const beside = this.byName.get(`/${[...folders, name].filter(Boolean).join('.')}`) ?? [];
    if (level > 0) return beside;
    const absolute = this.byName.get(name) ?? [];
    // A script, like any Python 2 module, also imports what lies beside it.
    return isStandardModule(name) ? absolute : [...absolute, ...beside];
  }

  isInPackage(path: string): boolean {
    return this.packages.has(posix.dirname(path));
  }

  private add(name: string, path: string): void {
    const paths = this.byName.get(name) ?? [];
    paths.push(path);
    this.byName.set(name, paths);
  }
}
