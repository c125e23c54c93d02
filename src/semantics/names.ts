import type { Node } from '../syntax/node.js';
import { rootOf, unwrapped } from '../syntax/shapes.js';
import { isImport, type Binding, type ImportBinding } from './bindings.js';
import { describePlace, type StarImports } from './repository.js';
import { scopeOf, type Scopes } from './scopes.js';
import {
  BUILTINS,
  hasMemberOfOwnName,
  isStandardModule,
  redefinesBuiltin,
} from './standard-names.js';

/** A star import, or a notebook's `%run`. */
interface Star {
  module: string;
  start: number;
  spelling: string;
}

export interface Resolution {
  /** Undefined for the file's own names. */
  qualified?: string;
  /** Why the name may mean something else. */
  doubt?: string;
}

/** Turns names and attribute chains into qualified names such as `typing.List` or `builtins.open`. */
export class Names {
  private cachedStars?: Star[];

  constructor(
    private readonly scopes: Scopes,
    private readonly repository: StarImports,
  ) {}

  /** Whether names may come from where the file does not spell them. */
  get hasStars(): boolean {
    return this.stars.length > 0;
  }

  qualifiedName(expression: Node | undefined): string | undefined {
    let node = expression && unwrapped(expression);
    let path = '';
    for (; node?.is('attribute'); node = node.children[0] && unwrapped(node.children[0])) {
      path = `.${node.get('attribute')?.text}${path}`;
    }
    const root = node?.is('identifier') ? this.meaningOf(node.text, node) : undefined;
    return root && root + path;
  }

  /** What a bare name would refer to at a node. Undefined for the file's own names. */
  meaningOf(name: string, at: Node): string | undefined {
    return this.resolve(name, at).qualified;
  }

  /** The same, with the star import that may say otherwise. */
  resolveName(name: string, at: Node): Resolution {
    const { qualified, binding } = this.resolve(name, at);
    if (!qualified || !this.hasStars || /^(None|True|False)$/.test(name)) return { qualified };
    if (binding)
      return {
        qualified,
        doubt: scopeOf(binding.node).parent ? undefined : this.doubtOfImport(binding),
      };
    const doubt = BUILTINS.has(name)
      ? this.doubtOf(this.stars, name, qualified, ({ module }) => !isStandardModule(module))
      : undefined;
    return { qualified, doubt };
  }

  /** The import through which a name or an attribute chain is reached, if there is just one. */
  importOf(node: Node): ImportBinding | undefined {
    const root = rootOf(unwrapped(node));
    const bindings =
      root.is('identifier') && this.scopes.mayBeImported(root.text)
        ? this.scopes.lookup(root.text, root).bindings
        : [];
    const imports = bindings.filter(isImport);
    const isOneBlock = imports.every(
      ({ imported }) => imported.statement.parent === imports[0]?.imported.statement.parent,
    );
    if (imports.length < bindings.length || !isOneBlock) return undefined;
    return (
      imports.find(
        ({ imported }) => node.text.startsWith(imported.module) && imported.module.includes('.'),
      ) ?? imports[0]
    );
  }

  /** The binding of a name that is bound exactly once. */
  soleBinding(node: Node): Binding | undefined {
    const { bindings } = node.is('identifier')
      ? this.scopes.lookup(node.text, node)
      : { bindings: [] };
    return bindings.length === 1 ? bindings[0] : undefined;
  }

  /** For an import that is about to be added, at about `position`. Sorting may put it on either side of a star import. */
  doubtOfNewImport(name: string, meaning: string, position: number): string | undefined {
    const isExposed = meaning.includes('.') || hasMemberOfOwnName(name);
    return this.doubtOf(
      this.stars,
      name,
      meaning,
      ({ module, start }) =>
        isExposed &&
        (start > position || !isStandardModule(module)) &&
        `${module}.${name}` !== meaning,
    );
  }

  private get stars(): Star[] {
    return (this.cachedStars ??= [
      ...this.scopes.starImports.map(({ module, statement }) => ({
        module,
        start: statement.start,
        spelling: `from ${module} import *`,
      })),
      // Cells run in any order, so it counts as the last.
      ...this.repository
        .modulesRun()
        .map((module) => ({ module, start: Infinity, spelling: `%run ${module.slice(2)}` })),
    ]);
  }

  private resolve(name: string, at: Node): { qualified?: string; binding?: ImportBinding } {
    if (!BUILTINS.has(name) && !this.scopes.mayBeImported(name)) return {};
    const { bindings, scope } = this.scopes.lookup(name, at);
    const [first] = bindings;
    if (!first) return { qualified: this.meaningOfUnbound(name) };
    if (
      !isImport(first) ||
      bindings.some((binding) => binding.imported?.qualified !== first.imported.qualified)
    )
      return {};
    // Read before a later import, the name may still be the builtin.
    if (BUILTINS.has(name) && at.start < first.node.start && scopeOf(at) === scope) return {};
    return { qualified: first.imported.qualified, binding: first };
  }

  private meaningOfUnbound(name: string): string | undefined {
    const stars = this.scopes.starImports.map(({ module }) => module);
    if (!BUILTINS.has(name)) return stars.length === 1 ? `${stars[0]}.${name}` : undefined;
    return stars.some((module) => redefinesBuiltin(module, name)) ? undefined : `builtins.${name}`;
  }

  private doubtOfImport({ name, node, imported }: ImportBinding): string | undefined {
    const isExposed = imported.isFrom || hasMemberOfOwnName(name);
    const later = this.stars.filter(({ start }) => start > node.start);
    return this.doubtOf(
      later,
      name,
      imported.qualified,
      ({ module }) => isExposed && (!isStandardModule(module) || module === name),
    );
  }

  /** `isSuspect` judges a module that the index cannot see through. */
  private doubtOf(
    stars: readonly Star[],
    name: string,
    meaning: string,
    isSuspect: (star: Star) => boolean,
  ): string | undefined {
    for (const star of stars) {
      const binding = this.repository.starBinding(star.module, name);
      const replaces =
        binding.verdict === 'unknown'
          ? isSuspect(star)
          : binding.verdict === 'yes' && binding.meaning !== meaning;
      if (!replaces) continue;
      const where = binding.place ? `, which ${describePlace(binding.place)} binds` : '';
      return `\`${star.spelling}\` may redefine \`${name}\`${where}.`;
    }
    return undefined;
  }
}
