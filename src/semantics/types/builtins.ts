/** What the language itself says of literals, operators and containers. */
import type { NodeKind } from '../../syntax/node-kinds.js';
import type { Node } from '../../syntax/node.js';
import { stringParts } from '../../syntax/strings.js';
import {
  builtin,
  generic,
  instanceOf,
  isNone,
  ITERATOR,
  NONE,
  union,
  UNKNOWN,
  type Value,
} from './value.js';

const DISPLAYS: Partial<Record<NodeKind, string>> = {
  integer: 'int',
  true: 'bool',
  false: 'bool',
  not_operator: 'bool',
  none: 'NoneType',
  float: 'float',
  list: 'list',
  list_comprehension: 'list',
  tuple: 'tuple',
  expression_list: 'tuple',
  set: 'set',
  set_comprehension: 'set',
  dictionary: 'dict',
  dictionary_comprehension: 'dict',
};

export function literalValues(node: Node): Value[] {
  if (node.is('string', 'concatenated_string')) {
    const { prefix } = stringParts(node.is('string') ? node : (node.children[0] ?? node));
    return /t/i.test(prefix) ? UNKNOWN : builtin(/b/i.test(prefix) ? 'bytes' : 'str');
  }
  if (node.is('integer', 'float') && /j$/i.test(node.text)) return builtin('complex');
  const name = DISPLAYS[node.type];
  return name ? builtin(name) : UNKNOWN;
}

const RESULTS: [RegExp, string][] = [
  [/^builtins\.(repr|ascii|chr|hex|oct|bin|format)$/, 'str'],
  [
    /^builtins\.str\.(format|join|[lr]?strip|lower|upper|title|capitalize|replace|zfill|[lr]just|center|remove(pre|suf)fix)$/,
    'str',
  ],
  [/^builtins\.bytes\.(decode|hex)$/, 'str'],
  [/^builtins\.str\.encode$/, 'bytes'],
  [/^builtins\.(len|ord|id|hash|(str|bytes|list|tuple)\.(count|r?index|r?find))$/, 'int'],
  [/^builtins\.str\.(r?split|splitlines)$/, 'list'],
  [/^builtins\.(isinstance|hasattr|callable)$/, 'bool'],
];

/** For a call of a builtin function, or of a method such as `builtins.str.strip`. */
export function builtinResult(name: string): Value[] | undefined {
  const found = name.startsWith('builtins.') && RESULTS.find(([pattern]) => pattern.test(name));
  return found ? builtin(found[1]) : undefined;
}

/** For two builtin operands, or one with a unary operator. */
export function operatorResult(operator: string, left: Value, right: Value): Value[] {
  const [a, b] = [left, right].map(({ kind, name }) =>
    kind === 'instance' && name.startsWith('builtins.') ? name.slice('builtins.'.length) : '',
  ) as [string, string];
  if (a === 'str' && operator === '%') return builtin('str');
  if (a === 'int' && b === 'int' && !/^(\*\*|\/|@)$/.test(operator)) {
    // An IntFlag gives another flag.
    const keepsSubclass = /^[&|^~]$/.test(operator) && !(left.isExact && right.isExact);
    return keepsSubclass ? instanceOf('builtins.int', { isDeclared: true }) : builtin('int');
  }
  if ([a, b].every((name) => name === 'int' || name === 'float'))
    return /^([-+*/%]|\/\/)$/.test(operator) ? builtin('float') : UNKNOWN;
  const isSequence = /^(str|bytes|list|tuple)$/.test(a);
  return isSequence && ((operator === '+' && a === b) || (operator === '*' && b === 'int'))
    ? builtin(a)
    : UNKNOWN;
}

const SEQUENCE = /^(builtins\.(list|tuple)|collections\.deque|typing\.((Mutable)?Sequence))$/;
const ITERABLE =
  /^(builtins\.(set|frozenset)|typing\.((Abstract|Mutable)?Set|Collection|Reversible|(Async)?(Iterable|Iterator|Generator)|(Keys|Values)View))$/;
const MAPPING =
  /^(builtins\.dict|collections\.(defaultdict|OrderedDict)|typing\.(Mutable)?Mapping)$/;

/** What a loop over a standard container gives, if its annotation says so. */
export function elementsOf({ name, arguments: typeArguments }: Value): Value[] | undefined {
  if (name === 'builtins.range') return builtin('int');
  if (name === 'builtins.tuple') return typeArguments && union(...typeArguments);
  return SEQUENCE.test(name) || ITERABLE.test(name) || MAPPING.test(name)
    ? typeArguments?.[0]
    : undefined;
}

/** One part of a value that is unpacked. */
export function partOf(value: Value, index: number): Value[] | undefined {
  const isFixed = value.name === 'builtins.tuple' && (value.arguments?.length ?? 0) > 1;
  const part = isFixed ? value.arguments?.at(index) : undefined;
  return part?.length ? part : elementsOf(value);
}

export function itemOf(container: Value, key: Node | undefined): Value[] | undefined {
  if (MAPPING.test(container.name)) return container.arguments?.[1];
  if (!SEQUENCE.test(container.name) || !container.arguments || !key) return undefined;
  if (key.is('slice')) return generic(container.name, elementsOf(container) ?? UNKNOWN);
  return key.is('integer') ? partOf(container, Number(key.text)) : elementsOf(container);
}

/** The result of a method of a standard container. `fallback` is its second argument. */
export function containerMethod(
  container: Value,
  method: string,
  fallback: () => Value[],
): Value[] | undefined {
  const [first, second] = container.arguments ?? [];
  if (!first) return undefined;
  if (method === 'copy') return generic(container.name, ...(container.arguments ?? []));
  if (!MAPPING.test(container.name))
    return /^pop(left)?$/.test(method) ? elementsOf(container) : undefined;
  if (!second) return undefined;
  if (method === 'keys') return generic(ITERATOR, first);
  if (method === 'values') return generic(ITERATOR, second);
  if (method === 'items') return generic(ITERATOR, generic('builtins.tuple', first, second));
  if (method === 'setdefault') return second;
  return method === 'get' || method === 'pop' ? union(second, fallback()) : undefined;
}

/** The result of a builtin that passes on the elements of its arguments. */
export function iterationResult(
  name: string,
  elements: (index: number) => Value[],
  count: number,
): Value[] | undefined {
  const pairs = (...parts: Value[][]): Value[] =>
    generic(ITERATOR, generic('builtins.tuple', ...parts));
  switch (name) {
    case 'builtins.enumerate':
      return pairs(builtin('int'), elements(0));
    case 'builtins.zip':
      return count > 1
        ? pairs(...Array.from({ length: count }, (_, index) => elements(index)))
        : undefined;
    case 'builtins.iter':
    case 'builtins.reversed':
      return count === 1 ? generic(ITERATOR, elements(0)) : undefined;
    case 'builtins.next':
      return count === 1 ? elements(0) : undefined;
    default:
      return undefined;
  }
}

/** What is left of the first operand of `or` when it is the result. */
export function whenTrue(values: Value[]): Value[] {
  return values.filter((value) => !isNone(value));
}

export const NONE_VALUE = instanceOf(NONE, { isExact: true });
