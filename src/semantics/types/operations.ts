/** What operators, subscripts and `await` give. */
import type { Node } from '../../syntax/node.js';
import { classesNamed, isTypeLike, parametrised } from './annotations.js';
import { itemOf, operatorResult } from './builtins.js';
import type { Inference } from './context.js';
import { methodResult } from './members.js';
import {
  eachOf,
  isBuiltinInstance,
  isNone,
  UNKNOWN,
  withOrigins,
  withoutNone,
  type Value,
} from './value.js';

const FUTURE = /^(typing\.Awaitable|asyncio\.(Future|Task))$/;

export function awaited(values: Value[]): Value[] {
  return eachOf(withoutNone(values), ({ name, arguments: typeArguments, origins }) => {
    const result =
      name === 'typing.Coroutine'
        ? typeArguments?.[2]
        : FUTURE.test(name)
          ? typeArguments?.[0]
          : undefined;
    return withOrigins(result ?? UNKNOWN, origins);
  });
}

/** For a unary, binary or comparing operator, or an augmented assignment. */
export function operation(inference: Inference, node: Node): Value[] {
  const operator = node.get('operator')?.type.replace(/=$/, '') ?? '';
  const left = inference.evaluate(node.children[0]);
  const isText =
    left.length > 0 &&
    left.every(({ kind, name }) => kind === 'instance' && name === 'builtins.str');
  const right =
    node.children[1] && !(isText && operator === '%') ? inference.evaluate(node.children[1]) : left;
  const sides = [...left, ...right];
  if (
    operator === '|' &&
    sides.every((side) => isTypeLike(side) || isNone(side) || side.variable) &&
    !sides.some(({ kind, name }) => kind === 'instance' && !isNone({ kind, name }))
  )
    return classesNamed(inference, node);
  const overload = (value: Value, method: string): Value[] | undefined =>
    value.kind === 'instance' && !isBuiltinInstance(value)
      ? methodResult(inference, value, method, node)
      : undefined;
  return eachOf(withoutNone(left), (a) =>
    eachOf(withoutNone(right), (b) => {
      const overloaded =
        (operator === '/' ? overload(a, '__truediv__') : undefined) ??
        overload(a, '__op__') ??
        overload(b, '__op__');
      return (
        overloaded ?? (node.is('comparison_operator') ? UNKNOWN : operatorResult(operator, a, b))
      );
    }),
  );
}

export function subscripted(inference: Inference, node: Node): Value[] {
  return eachOf(withoutNone(inference.evaluate(node.get('value'))), (owner) => {
    if (owner.kind !== 'instance') {
      // An enumeration's subscript looks up a member.
      const isGeneric =
        isTypeLike(owner) &&
        !inference.lineage(owner).classes.some((name) => /(Enum|Flag|Choices)$/.test(name));
      return isGeneric ? parametrised(inference, owner, node) : UNKNOWN;
    }
    const item = itemOf(owner, node.get('subscript'));
    return item
      ? withOrigins(item, owner.origins)
      : (methodResult(inference, owner, '__getitem__', node) ?? UNKNOWN);
  });
}
