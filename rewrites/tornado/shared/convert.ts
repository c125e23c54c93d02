/** Makes one generator-based coroutine native: all of it, or none. */
import {
  COMPREHENSIONS,
  decoratorsOf,
  manual,
  replace,
  replaceRange,
  scopeOf,
  type Edit,
  type Finding,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { awaitInPlaceOf } from './awaits.js';
import { decoratorName, ownNodes } from './functions.js';
import { returnsIn } from './returns.js';

/** Decorators that do not care what kind of function they are given. */
const INDIFFERENT =
  /^(builtins\.(staticmethod|classmethod|property)|abc\.abstractmethod|functools\.wraps|unittest\.(skip\w*|expectedFailure)|pytest\.mark\.\w+|typing(_extensions)?\.(final|override|no_type_check)|tornado\.(web\.(authenticated|addslash|removeslash)|testing\.gen_test))$/;

/** The first of these decorators that may depend on the kind of function. */
export function unknownDecorator(
  decorators: readonly Node[],
  file: PythonFile,
): string | undefined {
  const unknown = decorators.find((decorator) => !INDIFFERENT.test(decoratorName(decorator, file)));
  return unknown && `\`@${(unknown.get('function') ?? unknown).text}\``;
}

export function leftWhole(definition: Node, reason: string): Finding {
  return manual(`\`${definition.get('name')?.text}\` is left as it is, since ${reason}.`);
}

/** `async def` is annotated with its result alone. */
function resultAnnotation(definition: Node, file: PythonFile): Edit[] {
  const annotation = definition.get('return_type');
  const parameters = definition.get('parameters');
  const name = file.qualifiedName(annotation?.get('value') ?? annotation) ?? '';
  const kind = /\.(Generator|Iterator|Future|Awaitable)$/.exec(name)?.[1];
  if (!annotation || !parameters || !kind) return [];
  const position = kind === 'Generator' || kind === 'Iterator' ? 2 : 0;
  const result = annotation.all('subscript')[position];
  return result
    ? [replace(annotation, result)]
    : [replaceRange({ start: parameters.end, end: annotation.end }, '')];
}

/** The edits to the function under the decorator that runs it, or why there are none. */
export function toNative(definition: Node, runner: Node, file: PythonFile): Edit[] | string {
  const inner = unknownDecorator(
    decoratorsOf(definition).filter(({ start }) => start > runner.start),
    file,
  );
  if (inner) return `${inner} may expect a generator`;
  const yields = file.source.nodesOfWord('yield', definition);
  if (yields.some((keyword) => scopeOf(keyword).is(...COMPREHENSIONS)))
    return 'it yields inside a comprehension';
  if (file.source.nodesOfWord('BadYieldError', definition).length > 0)
    return 'it expects `BadYieldError`, which `await` never raises';
  const parts = [
    ...ownNodes('yield', definition).map((expression) => awaitInPlaceOf(expression, file)),
    ...returnsIn(definition, file),
  ];
  const obstacle = parts.find((part) => typeof part === 'string');
  if (obstacle) return obstacle;
  return [
    replaceRange(definition.token('def') ?? definition, 'async def'),
    ...resultAnnotation(definition, file),
    ...parts.filter((part) => typeof part !== 'string').flat(),
  ];
}
