import type { Node } from '../syntax/node.js';
import { contains, firstWhere } from '../syntax/range.js';
import { COMPREHENSIONS, isTarget } from '../syntax/shapes.js';
import type { Source } from '../syntax/source.js';
import {
  importBinding,
  isImport,
  moduleOfImport,
  roleOf,
  type Binding,
  type ImportBinding,
  type Role,
} from './bindings.js';
import { Outline } from './outline.js';

/** The module, class, function, lambda or comprehension in whose namespace code runs. */
export function scopeOf(node: Node): Node {
  let child = node;
  for (let parent = child.parent; parent; child = parent, parent = parent.parent) {
    if (child.field === 'body' && parent.is('function_definition', 'class_definition', 'lambda'))
      return parent;
    if (!parent.is(...COMPREHENSIONS)) continue;
    // The first iterable is evaluated outside.
    if (
      !parent
        .token('for_in_clause')
        ?.all('right')
        .some((iterable) => contains(iterable, node))
    )
      return parent;
  }
  return child;
}

/** The scope in which a binding is written, before `global` and `nonlocal` are considered. */
function writtenScope({ node, kind }: Binding): Node {
  if (kind === 'type-parameter')
    return node.ancestor('function_definition', 'class_definition', 'type_alias_statement') ?? node;
  const holder = node.parent?.is('list_splat_pattern', 'dictionary_splat_pattern')
    ? node.parent
    : node;
  if (
    kind === 'parameter' ||
    holder.parent?.is('parameters', 'lambda_parameters', 'typed_parameter')
  ) {
    return node.ancestor('function_definition', 'lambda') ?? node;
  }
  let scope = scopeOf(node);
  while (node.parent?.is('named_expression') && scope.is(...COMPREHENSIONS)) scope = scopeOf(scope);
  return scope;
}

export interface Lookup {
  scope: Node;
  /** Empty for a builtin, an undefined name, or one from a star import. */
  bindings: readonly Binding[];
}

/** Resolves one name at a time, from the places where its word occurs. The tree is never walked. */
export class Scopes {
  private readonly byName = new Map<string, Map<Node, Binding[]>>();
  private readonly outline: Outline;
  private readonly sites = new Map<string, readonly number[]>();
  private readonly locals = new Map<string, Map<Node, Binding[]>>();
  private readonly cachedStores = new Map<string, Node[]>();
  private readonly roles = new Map<Node, Role>();
  private readonly cachedReferences = new Map<string, Node[]>();
  private declared?: Set<string>;
  private wordsOfImports?: Set<string>;
  private cachedStatements?: Node[];
  private cachedImports?: ImportBinding[];
  private cachedStars?: { module: string; statement: Node }[];

  constructor(readonly source: Source) {
    this.outline = new Outline(source);
  }

  roleOf(node: Node): Role {
    const role = this.roles.get(node) ?? roleOf(node);
    this.roles.set(node, role);
    return role;
  }

  /** What a name would mean if it were written at a node. */
  lookup(name: string, at: Node): Lookup {
    const { root } = this.source;
    if (this.sitesOf(name).length === 0) return { scope: root, bindings: [] };
    for (let outer = at.parent; outer; outer = outer.parent) {
      if (!hasTypeParameters(outer)) continue;
      const bindings = this.bindingsIn(outer, name).filter(({ kind }) => kind === 'type-parameter');
      if (bindings.length > 0) return { scope: outer, bindings };
    }
    return lookupFrom(scopeOf(at), (scope) => this.bindingsIn(scope, name), root);
  }

  /** The bindings of a name in one scope, such as the members of a class. */
  bindingsIn(scope: Node, name: string): readonly Binding[] {
    // `global` and `nonlocal` move bindings between scopes, so such a name is resolved in all at once.
    if (this.isDeclared(name)) return this.bindingsByScope(name).get(scope) ?? [];
    const known = this.locals.get(name) ?? new Map<Node, Binding[]>();
    this.locals.set(name, known);
    const bindings = known.get(scope) ?? this.writtenIn(scope, name);
    known.set(scope, bindings);
    return bindings;
  }

  /** Every `anything.name` that is assigned to or deleted. */
  attributeStores(name: string): readonly Node[] {
    const found =
      this.cachedStores.get(name) ??
      this.source.lexed.words
        .positionsOf(name)
        .filter((start) => this.outline.mayBeStored(start, name))
        .map((start) => this.source.nodeAt(start))
        .flatMap(({ field, parent }) =>
          field === 'attribute' && parent && isTarget(parent) ? parent : [],
        );
    this.cachedStores.set(name, found);
    return found;
  }

  /** Every binding of a name, in any scope. */
  allBindings(name: string): Binding[] {
    return [...this.bindingsByScope(name).values()].flat();
  }

  /** Every read of a name, in any scope. */
  references(name: string): readonly Node[] {
    const found =
      this.cachedReferences.get(name) ??
      this.source.nodesOfWord(name).filter((node) => this.roleOf(node) === 'reference');
    this.cachedReferences.set(name, found);
    return found;
  }

  /** The reads that may see this binding. */
  usesOf(binding: Binding): Node[] {
    return this.references(binding.name).filter((use) => {
      const { scope, bindings } = this.lookup(binding.name, use);
      // A class body falls back on the module while its own name is not yet bound.
      return (
        bindings.includes(binding) ||
        (scope.is('class_definition') &&
          this.bindingsIn(this.source.root, binding.name).includes(binding))
      );
    });
  }

  /** A quick test that spares resolving most of the file's own names. */
  mayBeImported(name: string): boolean {
    this.wordsOfImports ??= this.wordsBeside('import');
    return this.wordsOfImports.has(name) || this.starImports.length > 0;
  }

  get importStatements(): readonly Node[] {
    return (this.cachedStatements ??= this.source
      .nodesOfWord('import')
      .flatMap((keyword) => keyword.parent ?? []));
  }

  get imports(): readonly ImportBinding[] {
    return (this.cachedImports ??= this.importStatements.flatMap((statement) =>
      this.importsOf(statement),
    ));
  }

  importsOf(statement: Node): ImportBinding[] {
    return statement.all('name').flatMap((specifier) => {
      const node = importBinding(specifier)?.node;
      const role = node && this.roleOf(node);
      return typeof role === 'object' && isImport(role) ? role : [];
    });
  }

  get starImports(): readonly { module: string; statement: Node }[] {
    const { text, lexed } = this.source;
    return (this.cachedStars ??= lexed.words
      .positionsOf('import')
      .filter((position) => /^import[\s\\]*\*/.test(text.slice(position, position + 80)))
      .flatMap((position) => this.source.nodeAt(position).parent ?? [])
      .map((statement) => ({ module: moduleOfImport(statement), statement })));
  }

  /** The places where the text does not rule out that the name is bound. */
  private sitesOf(name: string): readonly number[] {
    const { text, lexed } = this.source;
    const sites =
      this.sites.get(name) ??
      lexed.words
        .positionsOf(name)
        .filter((start) => text[start - 1] !== '.' && this.outline.mayBeStored(start, name));
    this.sites.set(name, sites);
    return sites;
  }

  private bindingsAt(sites: readonly number[]): Binding[] {
    return sites
      .map((start) => this.roleOf(this.source.nodeAt(start)))
      .filter((role) => typeof role === 'object');
  }

  private writtenIn(scope: Node, name: string): Binding[] {
    const sites = this.sitesOf(name);
    const own = sites
      .slice(
        firstWhere(sites, (start) => start >= scope.start),
        firstWhere(sites, (start) => start >= scope.end),
      )
      .filter((start) => this.outline.ownerAt(start) <= (scope.parent ? scope.start : -1));
    return this.bindingsAt(own).filter((binding) => writtenScope(binding) === scope);
  }

  private isDeclared(name: string): boolean {
    return (this.declared ??= this.wordsBeside('global', 'nonlocal')).has(name);
  }

  /** The words of each logical line that has one of these keywords. */
  private wordsBeside(...keywords: string[]): Set<string> {
    const { words } = this.source.lexed;
    const lines = keywords
      .flatMap((keyword) => words.positionsOf(keyword))
      .map((position) => this.source.logicalLineAt(position));
    return new Set(lines.flatMap((line) => words.wordsIn(line).map(({ word }) => word)));
  }

  private bindingsByScope(name: string): Map<Node, Binding[]> {
    const cached = this.byName.get(name);
    if (cached) return cached;
    const byScope = new Map<Node, Binding[]>();
    for (const binding of this.bindingsAt(this.sitesOf(name))) {
      const scope = writtenScope(binding);
      const bindings = byScope.get(scope) ?? [];
      bindings.push(binding);
      byScope.set(scope, bindings);
    }
    moveDeclaredBindings(byScope, this.source.root);
    this.byName.set(name, byScope);
    return byScope;
  }
}

function hasTypeParameters(node: Node): boolean {
  if (node.type === 'type_alias_statement') return true;
  const isDefinition = node.type === 'function_definition' || node.type === 'class_definition';
  return isDefinition && node.get('type_parameters') !== undefined;
}

function isDeclaration({ kind }: Binding): boolean {
  return kind === 'global' || kind === 'nonlocal';
}

function lookupFrom(
  innermost: Node,
  bindingsIn: (scope: Node) => readonly Binding[],
  root: Node,
): Lookup {
  for (let scope = innermost; scope !== root; scope = scopeOf(scope)) {
    if (scope !== innermost && scope.is('class_definition')) continue;
    const bindings = bindingsIn(scope);
    if (bindings.some(({ kind }) => kind === 'global')) break;
    if (bindings.length > 0 && !bindings.some(isDeclaration)) return { scope, bindings };
  }
  return { scope: root, bindings: bindingsIn(root) };
}

/** Files each binding under `global` or `nonlocal` with the scope that it really changes. */
function moveDeclaredBindings(byScope: Map<Node, Binding[]>, root: Node): void {
  for (const [scope, bindings] of [...byScope]) {
    if (!bindings.some(isDeclaration)) continue;
    const owner = lookupFrom(scope, (outer) => byScope.get(outer) ?? [], root);
    const moved = bindings.filter((binding) => !isDeclaration(binding));
    byScope.set(scope, bindings.filter(isDeclaration));
    byScope.set(owner.scope, scope === root ? moved : [...owner.bindings, ...moved]);
  }
}
