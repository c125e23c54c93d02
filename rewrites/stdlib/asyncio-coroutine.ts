import {
  defineRewrite,
  insertBefore,
  isLiteral,
  Precedence,
  precedenceOf,
  py,
  removeDecorator,
  replace,
  replaceRange,
  scopeOf,
  unsafe,
  wrapped,
  type Edit,
  type Node,
  type Visitor,
} from '../../src/engine/api/index.js';
import { idleImports } from './shared/imports.js';
import { isDottedName, manualUnlessGuarded } from './shared/places.js';

/** The `yield` expressions or `return` statements of the function itself. */
function ownParts(definition: Node, keyword: string): Node[] {
  return definition.source
    .nodesOfWord(keyword, definition)
    .flatMap(({ parent }) => (parent && scopeOf(parent) === definition ? parent : []));
}

function awaited(delegation: Node): Edit[] | undefined {
  const [operand] = delegation.children;
  const from = delegation.token('from');
  if (!operand || !from) return undefined;
  const outer = wrapped(delegation);
  const item = outer.parent?.is('with_item') ? outer.parent : undefined;
  const statement = item?.ancestor('with_statement');
  // `with (yield from lock)` was the way to hold a lock.
  if (statement && item?.parent?.children.length === 1 && isDottedName(operand))
    return [insertBefore(statement, 'async '), replace(outer, operand)];
  const isPlain = outer === delegation || /[\r\n]/.test(outer.text);
  return isPlain && precedenceOf(operand) > Precedence.Await
    ? [replaceRange({ start: delegation.start, end: from.end }, 'await')]
    : [replace(outer, py`await ${operand}`)];
}

const NAMES = ['asyncio.coroutine', 'asyncio.coroutines.coroutine'];

const decorators: Visitor = {
  looksAt: { names: NAMES },
  check(node) {
    const definition = node.parent?.is('decorator') ? node.parent.next : undefined;
    if (!definition?.is('function_definition'))
      return manualUnlessGuarded(
        node,
        'Wrap the function in an `async def`, and await its result if that is awaitable.',
      );
    const yields = ownParts(definition, 'yield').map(awaited);
    if (!yields.every((edits) => edits !== undefined))
      return manualUnlessGuarded(
        node,
        'Use `async def` and `await`. A bare `yield` becomes `await asyncio.sleep(0)`.',
      );
    const isNative = definition.token('async') !== undefined;
    const mayReturnAwaitable =
      !isNative &&
      yields.length === 0 &&
      ownParts(definition, 'return').some(({ children }) => !children.every(isLiteral));
    return unsafe(
      mayReturnAwaitable
        ? 'The decorator awaited a future or coroutine that the function returned; `async def` does not.'
        : 'Generators without the decorator can neither call this function nor be awaited by it.',
      removeDecorator(node),
      ...(isNative ? [] : [replaceRange(definition.token('def') ?? definition, 'async def')]),
      ...yields.flat(),
    );
  },
};

export default defineRewrite({
  id: 'asyncio-coroutine',
  why: 'Python 3.11 removed @asyncio.coroutine in favour of async def.',
  requires: { python: '3.5' },
  gone: '3.11',
  visitors: () => [decorators, idleImports(NAMES, 'Remove the import, and use `async def`.')],
});
