/** What the names of one module refer to. */
import type { ClassInfo, Definition, Expression, StarBinding } from '../semantics/repository.js';
import { BUILTINS } from '../semantics/standard-names.js';
import { SummarisedClass } from './summary/class-info.js';
import { memberName } from './summary/imports.js';
import type { GlobalBinding } from './summary/outline.js';
import type { ModuleSummary } from './summary/summary.js';

export const UNKNOWN_DEFINITION: Definition = { kind: 'unknown', name: '' };
const MAX_ALIASES = 8;

/** What lies beyond the module. */
export interface Surroundings {
  definitionOf(name: string): Definition;
  starBinding(module: string, name: string): StarBinding;
  modulesRun(): readonly string[];
  moduleName(): string;
}

export class Namespace {
  constructor(
    private readonly summary: ModuleSummary,
    private readonly outside: Surroundings,
  ) {}

  /** Undefined where the module does not bind the first part of the dotted name. */
  lookUp(dotted: string, aliases = 0, except?: string): Definition | undefined {
    const [name = '', ...rest] = dotted.split('.');
    const bindings = this.summary.outline.globals
      .get(name)
      ?.filter(({ kind, target }) => kind !== 'class' || target !== except);
    if (!bindings?.length) return this.fromStar(dotted);
    const [first, ...others] = bindings.map((binding) =>
      this.follow(binding, name, rest, aliases),
    ) as [Definition, ...Definition[]];
    if (this.isReplacedByStar(name, bindings, aliases)) return UNKNOWN_DEFINITION;
    if (others.every((other) => other.kind === first.kind && other.name === first.name))
      return first;
    return rest.length > 0
      ? UNKNOWN_DEFINITION
      : {
          kind: 'variable',
          name: `${this.summary.path}:${name}`,
          place: this.summary.placeAt(bindings[0]?.line ?? 1),
        };
  }

  /** The last star import that may bind the name decides. */
  fromStar(dotted: string): Definition | undefined {
    const [name = ''] = dotted.split('.', 1);
    const modules = [
      ...this.summary.starImports.map(({ module }) => module),
      ...this.outside.modulesRun(),
    ];
    const bindings = modules
      .map((module) => ({ module, ...this.outside.starBinding(module, name) }))
      .filter(({ verdict }) => verdict !== 'no');
    const last = bindings.at(-1);
    if (last?.id) return this.outside.definitionOf(last.id + dotted.slice(name.length));
    if (!last || BUILTINS.has(name)) return undefined;
    return bindings.length === 1
      ? this.outside.definitionOf(memberName(last.module, dotted))
      : UNKNOWN_DEFINITION;
  }

  /** What a dotted name means where it is written, in the body of a function too. */
  resolve(dotted: string, aliases = 0, except?: string): Definition {
    const [root = ''] = dotted.split('.', 1);
    const isLocalImport = !this.summary.outline.globals.has(root) && this.summary.meaningOf(root);
    if (isLocalImport) return this.outside.definitionOf(this.summary.qualify(dotted));
    return (
      this.lookUp(dotted, aliases, except) ??
      (BUILTINS.has(root) ? { kind: 'external', name: `builtins.${dotted}` } : UNKNOWN_DEFINITION)
    );
  }

  /** For the part of an id after its colon. */
  definitionOfKey(key: string): Definition | undefined {
    if (/[#<]/.test(key)) return this.classDefinition(key);
    return this.summary.meaningOf(key.split('.', 1)[0] ?? '')
      ? this.resolve(key)
      : this.lookUp(key);
  }

  classInfo(key: string): ClassInfo | undefined {
    const { summary } = this;
    const outline = summary.outline.classes.get(key);
    if (!outline) return undefined;
    const bases = outline.bases.flatMap((base) => this.basesOf(base, key));
    return new SummarisedClass(summary, outline, this.outside.moduleName(), bases);
  }

  private isReplacedByStar(
    name: string,
    bindings: readonly GlobalBinding[],
    aliases: number,
  ): boolean {
    const last = bindings.at(-1) as GlobalBinding;
    return this.summary.starImports.some(({ module, line }) => {
      const id = line > last.line ? this.outside.starBinding(module, name).id : undefined;
      const given = id === undefined ? UNKNOWN_DEFINITION : this.outside.definitionOf(id);
      return given.kind !== 'unknown' && given.name !== this.follow(last, name, [], aliases).name;
    });
  }

  private classDefinition(key: string): Definition {
    const { summary } = this;
    const outline = summary.outline.classes.get(key);
    return outline
      ? { kind: 'class', name: `${summary.path}:${key}`, place: summary.placeAt(outline.line) }
      : UNKNOWN_DEFINITION;
  }

  private follow(
    { kind, target = '', value, line }: GlobalBinding,
    name: string,
    rest: string[],
    aliases: number,
  ): Definition {
    const withRest = (head: string): string => [head, ...rest].join('.');
    if (kind === 'import') return this.outside.definitionOf(withRest(target));
    if (kind === 'class') return this.classDefinition(withRest(target));
    const own =
      rest.length > 0
        ? UNKNOWN_DEFINITION
        : { kind, name: `${this.summary.path}:${name}`, place: this.summary.placeAt(line) };
    if (
      !value?.name ||
      aliases >= MAX_ALIASES ||
      /^(None|True|False)$/.test(value.name) ||
      value.isSubscript
    )
      return own;
    const source = this.resolve(value.isCall ? value.name : withRest(value.name), aliases + 1);
    if (value.isCall)
      return source.kind === 'external' ? { ...own, madeBy: withRest(`${source.name}()`) } : own;
    return source.kind === 'variable' || source.kind === 'unknown'
      ? { ...own, madeBy: source.madeBy }
      : source;
  }

  private basesOf(base: Expression, key: string): Definition[] {
    const { name, isCall, positional } = base;
    if (!name) return [UNKNOWN_DEFINITION];
    if (isCall && name.endsWith('with_metaclass'))
      return positional.slice(1).flatMap((each) => this.basesOf(each, key));
    const definition = this.neighbourOf(key, name) ?? this.resolve(name, 0, key);
    if (isCall)
      return [
        definition.kind === 'external'
          ? { kind: 'external', name: `${definition.name}()` }
          : UNKNOWN_DEFINITION,
      ];
    if (definition.madeBy) return [{ kind: 'external', name: definition.madeBy }];
    return [definition];
  }

  /** A class of this name in a class or function around the given one. */
  private neighbourOf(key: string, name: string): Definition | undefined {
    for (let cut = key.lastIndexOf('.'); cut > 0; cut = key.lastIndexOf('.', cut - 1)) {
      const neighbour = key.slice(0, cut + 1) + name;
      if (neighbour !== key && this.summary.outline.classes.has(neighbour))
        return this.classDefinition(neighbour);
    }
    return undefined;
  }
}
