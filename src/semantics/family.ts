/** What a family of rewrites knows of its libraries. Each rewrites/<family>/family.ts gives one. */
import type { Node } from '../syntax/node.js';
import type { ValueType } from './types/value.js';

/** One use of a function, method or attribute. */
export interface Use {
  name: string;
  /** The call, attribute, subscript or operation; for `__enter__` and `__iter__`, the value itself. */
  node: Node;
  typeOf: (part: Node | undefined) => ValueType | undefined;
}

/**
 * The class of what a function, method or attribute gives, by qualified name: a table, or a function
 * where the arguments matter. Calling a capitalised name gives an instance of it with no entry.
 * Besides its own members a class has `__getitem__`, `__call__`, `__enter__`, `__op__` for any
 * operator, `__iter__` for a loop's target, and `__iter0__`, `__iter1__`... for the parts of one.
 * `list[a.B]` is a list of that class, and `Self` is the class that the method is called on.
 */
export type Returns = ReturnTable | ((use: Use) => string | undefined);
export type ReturnTable = Readonly<Record<string, string>>;

export interface Family {
  /** The top-level packages of its libraries. */
  imports?: readonly string[];
  /** The alias under which people import a module, such as `np`. */
  aliases?: Readonly<Record<string, string>>;
  /** The alias for a member whose own name, and its module's, mean something else in a file. */
  spareAliases?: Readonly<Record<string, string>>;
  /** The modules that importing their package alone makes usable. */
  loadedWithPackage?: readonly string[];
  /** Imported names that an `__init__.py` does not pass on, unless it lists them. */
  notReExported?: RegExp;
  /** The same, for a compatibility module too. */
  neverReExported?: RegExp;
  returns?: readonly Returns[];
  /** The name that another one is only a spelling of, as `six.text_type` is of `builtins.str`. */
  standsFor?(name: string): string | undefined;
  /** Members that hardly any other class has. One is listed on a value of unknown class wherever the project uses the library. */
  tellingMembers?: readonly string[];
}

/** What a family knows of imports. It holds no function, so it can be sent to another process. */
export function withoutTypes(family: Family): Family {
  return { ...family, returns: undefined, standsFor: undefined };
}

/** All families' knowledge together, with the `returns` of a team's own rules. */
export class Libraries {
  private readonly imports: ReadonlySet<string>;
  private readonly table = new Map<string, string>();
  private readonly functions: Exclude<Returns, ReturnTable>[] = [];

  constructor(
    readonly families: readonly Family[],
    readonly ownReturns: ReturnTable = {},
  ) {
    this.imports = new Set(families.flatMap(({ imports = [] }) => imports));
    for (const returns of [...families.flatMap(({ returns = [] }) => returns), ownReturns]) {
      if (typeof returns === 'function') this.functions.push(returns);
      else for (const [name, result] of Object.entries(returns)) this.table.set(name, result);
    }
  }

  /** Whether a qualified name belongs to a library that some family knows. */
  knows(name: string): boolean {
    return this.imports.has(name.split('.', 1)[0] ?? '');
  }

  resultOf(use: Use): string | undefined {
    let result = this.table.get(use.name);
    for (const returns of this.functions) result ??= returns(use);
    return result;
  }

  standsFor(name: string): string | undefined {
    return this.families.map((family) => family.standsFor?.(name)).find(Boolean);
  }

  aliasOf(name: string, key: 'aliases' | 'spareAliases'): string | undefined {
    return this.families
      .map((family) => family[key] ?? {})
      .find((aliases) => Object.hasOwn(aliases, name))?.[name];
  }

  /** Whether one family knows both of these qualified names. */
  areRelated(a: string, b: string): boolean {
    const roots = [a, b].map((name) => name.split('.', 1)[0] ?? '');
    return this.families.some(({ imports = [] }) => roots.every((root) => imports.includes(root)));
  }

  isTelling(owner: string, member: string): boolean {
    const [root = ''] = owner.split('.', 1);
    return this.families.some(
      ({ imports, tellingMembers }) => imports?.includes(root) && tellingMembers?.includes(member),
    );
  }

  loadsWithPackage(module: string): boolean {
    return this.families.some(({ loadedWithPackage }) => loadedWithPackage?.includes(module));
  }

  matches(qualified: string, key: 'notReExported' | 'neverReExported'): boolean {
    return this.families.some((family) => family[key]?.test(qualified));
  }
}
