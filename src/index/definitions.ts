/** Follows names from module to module, to where they are defined. */
import {
  isRepositoryId,
  splitId,
  type ClassInfo,
  type Definition,
  type StarBinding,
} from '../semantics/repository.js';
import { isStandardModule, standardStarMayBind } from '../semantics/standard-names.js';
import { remembered, type RecursiveMemo } from './memo.js';
import { Namespace, UNKNOWN_DEFINITION } from './namespace.js';
import { stemOf, type Resolver } from './resolver.js';
import type { Summaries } from './summary/summaries.js';

const UNBOUND: StarBinding = { verdict: 'no' };
const UNSEEN: StarBinding = { verdict: 'unknown' };

export class Definitions {
  private readonly namespaces = new Map<string, Namespace>();

  constructor(
    private readonly summaries: Summaries,
    private readonly resolver: Resolver,
    private readonly memo: RecursiveMemo,
  ) {}

  namespaceOf(path: string): Namespace {
    return remembered(
      this.namespaces,
      path,
      () =>
        new Namespace(this.summaries.of(path), {
          definitionOf: (name) => this.of(name, path),
          starBinding: (module, name) => this.starBinding(path, module, name),
          modulesRun: () => this.summaries.runsOf(path),
          moduleName: () => this.resolver.nameOf(path),
        }),
    );
  }

  /** Takes a qualified name as `importer` would import it, or an id with attributes after it. */
  of(name: string, importer: string): Definition {
    if (isRepositoryId(name)) return this.inModule(splitId(name).path, splitId(name).name);
    const dots = /^\.*/.exec(name)?.[0] ?? '';
    const parts = name.slice(dots.length).split('.').filter(Boolean);
    // The last part may be a member that hides the submodule of its name.
    const least = dots ? 0 : 1;
    for (let length = Math.max(parts.length - 1, least); length >= least; length--) {
      const [module, key] = [
        dots + parts.slice(0, length).join('.'),
        parts.slice(length).join('.'),
      ];
      const path = this.resolver.resolve(module, importer);
      if (path === undefined) {
        // An installed package may have the module's name too, so the module must have the member.
        const inPackage = dots ? undefined : this.resolver.resolveInPackage(module, importer);
        const definition = inPackage && key ? this.inModule(inPackage, key) : UNKNOWN_DEFINITION;
        if (definition.kind !== 'unknown') return definition;
        continue;
      }
      if (!dots && this.isContested(module, key, path, importer)) return UNKNOWN_DEFINITION;
      const definition = this.inModule(path, key);
      if (definition.kind !== 'unknown' || this.resolver.exists(path)) return definition;
      // A plain folder gives way to an installed package of its name.
      const whole = this.resolver.resolve(name, importer);
      if (whole !== undefined) return this.inModule(whole, '');
    }
    const isOwn = dots !== '' || this.resolver.isAmbiguous(parts[0] ?? '', importer);
    return isOwn ? UNKNOWN_DEFINITION : { kind: 'external', name };
  }

  classInfo(id: string): ClassInfo | undefined {
    const { path, name } = splitId(id);
    return this.memo.get(`class ${id}`, undefined, () => this.namespaceOf(path).classInfo(name));
  }

  starBinding(importer: string, module: string, name: string): StarBinding {
    const path =
      this.resolver.resolve(module, importer) ?? this.resolver.resolveInPackage(module, importer);
    if (path === undefined || !this.resolver.exists(path)) return UNSEEN;
    return this.memo.get(`star ${module.startsWith('./')} ${path}:${name}`, UNBOUND, () =>
      this.offered(path, name, module.startsWith('./')),
    );
  }

  /** Whether another module of this name may be the one that is loaded, and has the member too. */
  private isContested(module: string, key: string, path: string, importer: string): boolean {
    const { resolver, summaries } = this;
    const [member = ''] = key.split('.', 1);
    const rival = resolver.rivalOf(module, importer);
    const editsPath = (): boolean =>
      summaries.of(importer).outline.actions.some(({ name }) => name.startsWith('sys.path'));
    return resolver
      .candidates(module, importer)
      .some(
        (other) =>
          stemOf(other) !== stemOf(path) &&
          (other === rival || editsPath()) &&
          summaries.of(other).outline.globals.has(member) &&
          this.inModule(other, member).name !== this.inModule(path, member).name,
      );
  }

  private inModule(path: string, key: string): Definition {
    if (key === '') return { kind: 'module', name: `${path}:`, place: { path } };
    return this.memo.get(`name ${path}:${key}`, UNKNOWN_DEFINITION, () => {
      const [first = '', ...rest] = key.split('.');
      const submodule = this.resolver.submodule(path, first);
      const bindings =
        submodule === undefined ? [] : (this.summaries.of(path).outline.globals.get(first) ?? []);
      const isHidden = bindings.some(
        ({ kind, target = '' }) =>
          kind !== 'import' || this.resolver.resolve(target, path) !== submodule,
      );
      if (submodule !== undefined && !isHidden) return this.inModule(submodule, rest.join('.'));
      return this.namespaceOf(path).definitionOfKey(key) ?? UNKNOWN_DEFINITION;
    });
  }

  /** `%run` shares every name, whatever `__all__` says. */
  private offered(path: string, name: string, isRun: boolean): StarBinding {
    const summary = this.summaries.of(path);
    const { globals, actions } = summary.outline;
    const listed = isRun ? undefined : summary.outline.listed;
    const isListed = Array.isArray(listed) && listed.includes(name);
    if (Array.isArray(listed) ? !isListed : !listed && !isRun && name.startsWith('_'))
      return UNBOUND;

    const inner = [
      ...summary.starImports.map(({ module }) => module),
      ...this.summaries.runsOf(path),
    ]
      .map((module) =>
        isStandardModule(module) && !standardStarMayBind(module, name)
          ? UNBOUND
          : this.starBinding(path, module, name),
      )
      .filter(({ verdict }) => verdict !== 'no');
    const bindings = globals.get(name) ?? [];
    const meanings = new Set([
      ...bindings.map(({ kind, target }) => (kind === 'import' ? target : undefined)),
      ...inner.map(({ meaning }) => meaning),
    ]);
    const [meaning] = meanings.size === 1 ? meanings : [];
    const place = bindings[0] ? summary.placeAt(bindings[0].line) : inner[0]?.place;
    if (isListed || bindings.length > 0 || inner.some(({ verdict }) => verdict === 'yes'))
      return { verdict: 'yes', id: `${path}:${name}`, meaning, place };
    const isComputed = actions.some((action) =>
      /^(globals|locals|vars|exec|execfile|setattr)$/.test(action.name),
    );
    return inner.length > 0 || isComputed || this.resolver.submodule(path, name) ? UNSEEN : UNBOUND;
  }
}
