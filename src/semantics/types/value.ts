/** What an expression may evaluate to. It is plain data, so the index can record it as an answer. */
import type { Lineage } from '../classes.js';

export interface Value {
  /** A `reference` is a module, or anything from outside the repository, known only by its name. */
  kind: 'instance' | 'class' | 'function' | 'reference' | 'unknown';
  /** An id or a qualified name. For an instance, that of its class. */
  name: string;
  /** What each type argument may be, as in `dict[str, Order]`. */
  arguments?: Value[][];
  /** It is of this very class, and of no subclass. */
  isExact?: boolean;
  /** Its class is known from an annotation, so a caller chooses it. */
  isDeclared?: boolean;
  /** It is the annotation of a class's member, which holds for subclasses too. */
  isBinding?: boolean;
  /** It is `super()`, so the class's own members do not count. */
  isSuper?: boolean;
  /** The type variable that it stands for. `self` stands for `Self`. */
  variable?: string;
  /** The qualified name by which one of the repository's classes was reached. */
  alias?: string;
  /** The names that it came through, which a test may replace. `*.log` is an attribute of any object. */
  origins?: string[];
}

/** A value with the ancestry of its class. */
export type ValueType = Value & Lineage;

export interface Signature {
  /** How it is bound when a class holds it. */
  binding: 'method' | 'classmethod' | 'staticmethod' | 'property';
  /** `result` is inferred from the body, so an override may give something else. */
  isInferred: boolean;
  result: Value[];
  /** The parameters whose arguments decide a type variable. */
  variables: { variable: string; parameter: string; position: number; isClass: boolean }[];
}

export const UNKNOWN: Value[] = [{ kind: 'unknown', name: '' }];
export const NONE = 'builtins.NoneType';
export const AWAITABLE = 'typing.Awaitable';
export const CONTEXT_MANAGER = 'typing.ContextManager';
export const ITERATOR = 'typing.Iterator';
export const SELF = 'Self';

export const UNKNOWN_SIGNATURE: Signature = {
  binding: 'method',
  isInferred: false,
  result: UNKNOWN,
  variables: [],
};

const MAX_ALTERNATIVES = 12;
const MAX_ORIGINS = 12;
const MAX_NESTING = 3;

export function instanceOf(name: string, more?: Partial<Value>): Value[] {
  return [{ kind: 'instance', name, ...more }];
}

export function builtin(name: string): Value[] {
  return instanceOf(`builtins.${name}`, { isExact: true });
}

/** An instance of a generic class. Nesting is cut short, so that a recursive type has an end. */
export function generic(name: string, ...typeArguments: Value[][]): Value[] {
  const cut = (values: Value[], depth: number): Value[] =>
    values.map((value) =>
      value.arguments
        ? {
            ...value,
            arguments:
              depth < MAX_NESTING ? value.arguments.map((each) => cut(each, depth + 1)) : undefined,
          }
        : value,
    );
  return instanceOf(name, { arguments: typeArguments.map((values) => cut(values, 1)) });
}

export function isUnknown({ kind }: Value): boolean {
  return kind === 'unknown';
}

export function isNone({ kind, name }: Value): boolean {
  return kind === 'instance' && name === NONE;
}

export function isBuiltinInstance({ kind, name }: Value): boolean {
  return kind === 'instance' && name.startsWith('builtins.');
}

function merged(a: Value, b: Value): Value {
  const length = Math.max(a.arguments?.length ?? 0, b.arguments?.length ?? 0);
  const typeArgument = (index: number): Value[] =>
    union(a.arguments?.[index] ?? UNKNOWN, b.arguments?.[index] ?? UNKNOWN);
  return {
    ...a,
    arguments: length > 0 ? Array.from({ length }, (_, index) => typeArgument(index)) : undefined,
    isExact: a.isExact && b.isExact,
    isDeclared: a.isDeclared || b.isDeclared,
    variable: a.variable === b.variable ? a.variable : undefined,
    origins: joinedOrigins(a.origins, b.origins),
  };
}

function joinedOrigins(a?: string[], b?: string[]): string[] | undefined {
  return a && b ? [...new Set([...a, ...b])].slice(0, MAX_ORIGINS) : (a ?? b);
}

/** All that any of these may be, with each class once. */
export function union(...lists: readonly Value[][]): Value[] {
  if (lists.length === 1 && lists[0] && lists[0].length < 2) return lists[0];
  const all: Value[] = [];
  for (const list of lists)
    for (const value of list) {
      const index = all.findIndex(({ kind, name }) => kind === value.kind && name === value.name);
      const same = all[index];
      if (!same) all.push(value);
      else if (same !== value) all[index] = merged(same, value);
      if (all.length > MAX_ALTERNATIVES) return UNKNOWN;
    }
  return all;
}

/** Like a union of each item's values, but unknown as soon as one is, which spares working out the rest. */
export function knownUnion<T>(items: readonly T[], valuesOf: (item: T) => Value[]): Value[] {
  const lists: Value[][] = [];
  for (const item of items) {
    const values = valuesOf(item);
    if (values.some((value) => isUnknown(value) && !value.variable)) return UNKNOWN;
    lists.push(values);
  }
  return union(...lists);
}

/** Applies a step to each alternative. */
export function eachOf(values: readonly Value[], step: (value: Value) => Value[]): Value[] {
  return union(...values.map(step));
}

/** Reading a member of None fails, so it does not count among the alternatives. */
export function withoutNone(values: Value[]): Value[] {
  const rest = values.filter((value) => !isNone(value));
  return rest.length > 0 || values.length === 0 ? rest : UNKNOWN;
}

/** A test cannot usefully mock a builtin value, so those carry no origins. */
export function withOrigins(values: Value[], origins: string[] | undefined): Value[] {
  if (!origins?.length) return values;
  return values.map((value) =>
    isUnknown(value) || (isBuiltinInstance(value) && !value.arguments)
      ? value
      : { ...value, origins: joinedOrigins(origins, value.origins) },
  );
}

/** Puts values in place of the type variables that `lookup` knows. */
export function substituted(
  values: Value[],
  lookup: (variable: string) => Value[] | undefined,
): Value[] {
  return eachOf(values, (value) => {
    const given = value.variable === undefined ? undefined : lookup(value.variable);
    if (given && !given.some(isUnknown))
      return given.map((each) => ({ ...each, kind: value.kind === 'class' ? 'class' : each.kind }));
    const typeArguments = value.arguments?.map((each) => substituted(each, lookup));
    return [{ ...value, variable: undefined, arguments: typeArguments }];
  });
}
