/** Annotations, and the expressions that build types, such as `Optional[X]` and `TypeVar(...)`. */
import { argumentsOf } from '../../syntax/calls.js';
import type { Node } from '../../syntax/node.js';
import { quotedExpression } from '../../syntax/quoted.js';
import { unwrapped } from '../../syntax/shapes.js';
import { stringValue } from '../../syntax/strings.js';
import { isRepositoryId } from '../repository.js';
import type { Inference } from './context.js';
import { eachOf, generic, isNone, NONE, SELF, union, UNKNOWN, type Value } from './value.js';

const TYPING = /^typing(?:_extensions)?\.(\w+)$/;
const ALIASES: Readonly<Record<string, string>> = {
  DefaultDict: 'collections.defaultdict',
  Deque: 'collections.deque',
  Dict: 'builtins.dict',
  FrozenSet: 'builtins.frozenset',
  List: 'builtins.list',
  OrderedDict: 'collections.OrderedDict',
  Set: 'builtins.set',
  Text: 'builtins.str',
  Tuple: 'builtins.tuple',
  Type: 'builtins.type',
};
/** They say something about their first argument, which is the type. */
const QUALIFIER = /^(Annotated|ClassVar|Final|NotRequired|ReadOnly|Required)$/;
const ABSTRACT = /^(?:typing(?:_extensions)?|collections\.abc)\.(\w+)$/;

/** `Optional` for `typing.Optional`. */
function typingForm({ kind, name }: Value): string | undefined {
  return kind === 'reference' ? TYPING.exec(name)?.[1] : undefined;
}

/** Whether an outside name is surely a class, going by the usual spelling of one. */
export function isClassName(name: string): boolean {
  return (
    /\._?[A-Z]\w*$/.test(name) ||
    /^builtins\.(object|str|bytes|bytearray|int|float|complex|bool|list|tuple|set|frozenset|dict|range)$/.test(
      name,
    )
  );
}

/** Whether a value may stand in a type: as `X` in `X[int]` or in `X | None`. */
export function isTypeLike(value: Value): boolean {
  if (value.kind !== 'reference') return value.kind === 'class';
  return /\._?[A-Z]\w*[a-z]\w*$|^(builtins|collections)\.[a-z]+$/.test(value.name);
}

/** The value as a class. Unknown where it names none. */
function asClass(value: Value): Value[] {
  if (value.kind === 'class' || value.variable) return [value];
  if (isNone(value)) return [{ kind: 'class', name: NONE }];
  if (value.kind !== 'reference' || isRepositoryId(value.name)) return UNKNOWN;
  const form = typingForm(value) ?? '';
  if (form === SELF) return [{ kind: 'unknown', name: '', variable: SELF }];
  return [
    { kind: 'class', name: Object.hasOwn(ALIASES, form) ? (ALIASES[form] ?? '') : value.name },
  ];
}

/** The classes that a type expression names. */
export function classesNamed(inference: Inference, type: Node | undefined): Value[] {
  const node = type && unwrapped(type);
  if (!node) return UNKNOWN;
  if (node.is('string')) return classesNamed(inference, quotedExpression(node));
  if (node.is('binary_operator'))
    return node.token('|')
      ? union(...node.children.map((side) => classesNamed(inference, side)))
      : UNKNOWN;
  if (node.is('subscript'))
    return eachOf(inference.evaluate(node.get('value')), (head) =>
      parametrised(inference, head, node),
    );
  return eachOf(inference.evaluate(node), asClass);
}

/** The classes that `head[...]` names. */
export function parametrised(inference: Inference, head: Value, subscript: Node): Value[] {
  const items = subscript.all('subscript');
  const form = typingForm(head) ?? '';
  if (QUALIFIER.test(form)) return classesNamed(inference, items[0]);
  if (form === 'Union' || form === 'Optional') {
    const members = items.map((item) => classesNamed(inference, item));
    return union(...members, form === 'Optional' ? [{ kind: 'class', name: NONE }] : []);
  }
  if (form === 'Literal' || form === 'Callable') return asClass(head);
  return eachOf(asClass(head), (named) => {
    if (named.kind !== 'class') return UNKNOWN;
    // `tuple[X, ...]` is written here with one argument, and `tuple[X]` with an empty second.
    const typeArguments = items
      .filter((item) => !item.is('ellipsis'))
      .map((item) => declared(inference, item));
    const isSingle = named.name === 'builtins.tuple' && items.length === 1;
    const [value] = generic(named.name, ...typeArguments, ...(isSingle ? [[]] : []));
    return [{ ...named, arguments: value?.arguments }];
  });
}

/** What a name with this annotation may hold. */
export function declared(inference: Inference, annotation: Node | undefined): Value[] {
  return eachOf(classesNamed(inference, annotation), declaredInstance);
}

export function declaredInstance(named: Value): Value[] {
  const { kind, name, arguments: typeArguments, variable, alias } = named;
  if (kind !== 'class') return [{ kind: 'unknown', name: '', variable }];
  if (name === 'builtins.type')
    return eachOf(typeArguments?.[0] ?? UNKNOWN, (inner) => [
      inner.kind === 'instance'
        ? { ...inner, kind: 'class' }
        : { ...inner, alias: 'builtins.type' },
    ]);
  const abstract = ABSTRACT.exec(name)?.[1];
  if (name === 'builtins.object' || (abstract && !typeArguments)) return UNKNOWN;
  const spelling = abstract ? `typing.${abstract}` : name;
  return [
    {
      kind: 'instance',
      name: spelling,
      arguments: typeArguments,
      isDeclared: true,
      variable,
      alias,
    },
  ];
}

/** A type variable stands for its bound, or for one of its constraints. */
export function typeVariable(
  inference: Inference,
  variable: string,
  bounds: readonly Node[],
): Value[] {
  const classes =
    bounds.length > 0 ? union(...bounds.map((bound) => classesNamed(inference, bound))) : UNKNOWN;
  return classes.map((value) => ({ ...value, variable }));
}

/** The result of a call of one of typing's own functions. */
export function typingCall(inference: Inference, callee: Value, call: Node): Value[] | undefined {
  const form = typingForm(callee);
  if (!form) return undefined;
  const { positional, value } = argumentsOf(call);
  if (form === 'cast') return declared(inference, positional[0]);
  if (form === 'NewType') return classesNamed(inference, positional[1]);
  if (form !== 'TypeVar') return UNKNOWN;
  const bound = value('bound');
  return typeVariable(
    inference,
    stringValue(positional[0]) ?? '',
    bound ? [bound] : positional.slice(1),
  );
}
