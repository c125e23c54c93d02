/** Finds how to spell a qualified name at some place, and which import that needs. */
import type { Node } from '../../syntax/node.js';
import { contains } from '../../syntax/range.js';
import type { ImportBinding } from '../bindings.js';
import { isFallback } from '../context.js';
import type { Libraries } from '../family.js';
import type { Names } from '../names.js';
import type { Dependents } from '../repository.js';
import { scopeOf, type Scopes } from '../scopes.js';
import { BUILTINS, isStandardModule } from '../standard-names.js';

export interface ImportRequest {
  module: string;
  /** Present for `from module import member`. */
  member?: string;
  alias?: string;
  /** The import that the old code used. The new one goes into the same block. */
  near?: Node;
  /** A directive such as `# noqa` to carry over. */
  comment?: string;
}

export interface Reference {
  spelling: string;
  request?: ImportRequest;
  /** Why a star import may give the spelling another meaning. */
  doubt?: string;
}

/** A spelling that needs a new import. */
type Candidate = Required<Omit<Reference, 'doubt'>>;

export type ImportStyle = 'from' | 'module';

const STANDARD_PACKAGES =
  /^(collections|concurrent|ctypes|curses|dbm|distutils|email|html|http|importlib|json|logging|multiprocessing|os\.path|tkinter|typing\.(io|re)|unittest|urllib|wsgiref|xml|xmlrpc)\./;

/** `a.b:C.d` splits at the colon; else before the first capitalised part; else before the last. */
export function splitQualified(name: string): { module: string; member: string } {
  const [module = '', member] = name.split(':');
  if (member !== undefined) return { module, member };
  const parts = name.split('.');
  if (parts.length === 1) return { module: name, member: '' };
  if (isStandardModule(name) && !STANDARD_PACKAGES.test(name))
    return { module: parts[0] ?? '', member: parts.slice(1).join('.') };
  const capitalised = parts.findIndex((part, index) => index > 0 && /^_?[A-Z][a-z]/.test(part));
  const cut = capitalised > 0 ? capitalised : parts.length - 1;
  return { module: parts.slice(0, cut).join('.'), member: parts.slice(cut).join('.') };
}

export function dottedName(name: string): string {
  return name.replace(/:$/, '').replace(':', '.');
}

export function boundName({ module, member, alias }: ImportRequest): string {
  return alias ?? member ?? module.split('.')[0] ?? module;
}

export function boundMeaning({ module, member, alias }: ImportRequest): string {
  return member ? `${module}.${member}` : alias ? module : boundName({ module });
}

function startsWithPath(name: string, prefix: string): boolean {
  return name === prefix || name.startsWith(`${prefix}.`);
}

function underSpareAlias(module: string, member: string, libraries: Libraries): Candidate[] {
  const [first = '', ...rest] = member.split('.');
  const alias = libraries.aliasOf(`${module}.${first}`, 'spareAliases');
  return alias
    ? [{ spelling: [alias, ...rest].join('.'), request: { module, member: first, alias } }]
    : [];
}

export class ReferenceFinder {
  constructor(
    private readonly scopes: Scopes,
    private readonly names: Names,
    private readonly dependents: Dependents,
    private readonly libraries: Libraries,
  ) {}

  /** `origin` is the import that the replaced code used. Undefined when every spelling is taken. */
  find(
    qualified: string,
    at: Node,
    origin?: ImportBinding,
    style?: ImportStyle,
  ): Reference | undefined {
    const { module, member } = splitQualified(qualified);
    if (module === 'builtins' && member) {
      const [name = ''] = member.split('.');
      const meaning = this.names.meaningOf(name, at);
      const isNewBuiltin =
        meaning === undefined &&
        !BUILTINS.has(name) &&
        this.scopes.lookup(name, at).bindings.length === 0;
      return meaning === `builtins.${name}` || isNewBuiltin ? this.inScope(member, at) : undefined;
    }
    const existing = this.existing(module, dottedName(qualified), at, origin);
    if (existing) return this.inScope(existing, at);
    const near =
      origin &&
      !scopeOf(origin.node).is('class_definition') &&
      !isFallback(origin.imported.statement)
        ? origin.imported.statement
        : undefined;
    const found = [
      ...this.candidates(module, member, at, origin, style),
      ...underSpareAlias(module, member, this.libraries),
    ]
      .map(({ spelling, request }) => ({ spelling, request: { ...request, near } }))
      .find(({ request }) => this.isFree(request, at));
    if (!found) return undefined;
    const { request } = found;
    const joined = this.scopes.imports.find(({ imported }) => imported.module === request.module);
    const position = Math.min(near?.start ?? 0, joined?.node.start ?? Infinity);
    return {
      ...found,
      doubt: this.names.doubtOfNewImport(boundName(request), boundMeaning(request), position),
    };
  }

  private inScope(spelling: string, at: Node): Reference {
    return { spelling, doubt: this.names.resolveName(spelling.split('.', 1)[0] ?? '', at).doubt };
  }

  private existing(
    module: string,
    name: string,
    at: Node,
    origin?: ImportBinding,
  ): string | undefined {
    // A module that the old code reached is loaded, whatever was imported.
    const reached =
      origin && origin.imported.qualified + (/^\w+((\.\w+)*)/.exec(at.text)?.[1] ?? '');
    const loads = ({ imported }: ImportBinding): boolean =>
      (imported === origin?.imported && reached?.startsWith(`${module}.`)) ||
      startsWithPath(imported.isFrom ? imported.qualified : imported.module, module) ||
      (this.libraries.loadsWithPackage(module) && !imported.qualified.includes('.'));
    const [best] = this.scopes.imports
      .filter((binding) => startsWithPath(name, binding.imported.qualified) && loads(binding))
      .filter(
        (binding) =>
          this.hasRun(binding, at, origin) &&
          this.names.meaningOf(binding.name, at) === binding.imported.qualified,
      )
      .sort(
        (a, b) =>
          Number(b === origin) - Number(a === origin) ||
          b.imported.qualified.length - a.imported.qualified.length,
      );
    if (best) return best.name + name.slice(best.imported.qualified.length);
    // What a star import gave the old code, it gives the new.
    const member = name.slice(module.length + 1);
    const isFromStar =
      !origin && at.is('identifier') && this.names.qualifiedName(at) === `${module}.${at.text}`;
    return isFromStar && this.names.meaningOf(member, at) === name ? member : undefined;
  }

  /** Whether an import has surely run when a node does. */
  private hasRun(
    { imported: { statement } }: ImportBinding,
    at: Node,
    origin?: ImportBinding,
  ): boolean {
    const block = statement.parent;
    const isBesideOrigin = block === origin?.imported.statement.parent && !isFallback(statement);
    return (
      block !== undefined && statement.end <= at.start && (contains(block, at) || isBesideOrigin)
    );
  }

  /** The ways to import a name, the one closest to the file's habit first. */
  private candidates(
    module: string,
    member: string,
    at: Node,
    origin?: ImportBinding,
    style?: ImportStyle,
  ): Candidate[] {
    const path = (...parts: string[]): string => parts.filter(Boolean).join('.');
    const cut = module.lastIndexOf('.');
    const alias = this.libraries.aliasOf(module, 'aliases');
    const whole = [
      ...(alias ? [{ spelling: path(alias, member), request: { module, alias } }] : []),
      { spelling: path(module, member), request: { module } },
    ];
    const ofMember = member
      ? [{ spelling: member, request: { module, member: member.split('.')[0] } }]
      : [];
    const last = module.slice(cut + 1);
    const ofModule =
      cut > 0
        ? [
            {
              spelling: path(last, member),
              request: { module: module.slice(0, cut), member: last },
            },
          ]
        : [];
    const preferred = style ?? this.habit(module, member, at, origin);
    if (preferred === 'from') return [...ofMember, ...(member ? whole : []), ...ofModule, ...whole];
    return preferred === 'module'
      ? [...whole, ...ofModule, ...ofMember]
      : [...ofModule, ...whole, ...ofMember];
  }

  private habit(
    module: string,
    member: string,
    at: Node,
    origin?: ImportBinding,
  ): ImportStyle | 'submodule' {
    const importsFromIt = this.scopes.imports.some(
      ({ imported }) => imported.isFrom && imported.module === module,
    );
    if (importsFromIt && (!origin || origin.imported.isFrom)) return 'from';
    if (!origin) return /^[A-Z]/.test(member) ? 'from' : 'module';
    if (!origin.imported.isFrom) return 'module';
    const isUsedBare = !at.text.startsWith(`${origin.name}.`) || /^[A-Z]/.test(origin.name);
    return isUsedBare ? 'from' : 'submodule';
  }

  /** Whether binding the name would change the meaning of no other code. */
  private isFree(request: ImportRequest, at: Node): boolean {
    const name = boundName(request);
    const { scopes } = this;
    if (BUILTINS.has(name)) return false;
    const home = request.near ? scopeOf(request.near) : scopes.source.root;
    const isNewGlobal = !home.parent && scopes.bindingsIn(home, name).length === 0;
    if (isNewGlobal && this.dependents.hiddenBy(name, boundMeaning(request))) return false;
    const isSame = (place: Node): boolean =>
      scopes
        .lookup(name, place)
        .bindings.every(({ imported }) => imported?.qualified === boundMeaning(request));
    const isCaptured = (use: Node): boolean => {
      const { scope, bindings } = scopes.lookup(name, use);
      return (
        contains(home, use) && (bindings.length === 0 || (scope !== home && contains(scope, home)))
      );
    };
    return isSame(at) && isSame(request.near ?? home) && !scopes.references(name).some(isCaptured);
  }
}
