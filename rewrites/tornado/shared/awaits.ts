/** Turns one `yield` into `await`. Edits are small, so that nested ones and comments are untouched. */
import {
  argumentsOf,
  insertAfter,
  insertBefore,
  Precedence,
  precedenceOf,
  py,
  ref,
  replace,
  replaceRange,
  unwrapped,
  type Code,
  type Edit,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { kindOf, MOMENT, type Yielded } from './yield-kinds.js';

const OBSTACLES: Partial<Record<Yielded, string>> = {
  thread: "it yields a thread's future, which cannot be awaited before Tornado 5",
  'maybe-thread':
    "it may yield a thread's future, which needs `asyncio.wrap_future` before it can be awaited",
  'maybe-none': 'it may yield None, which cannot be awaited',
  'yield-point': 'it yields a `gen.Task` or another callback helper, which cannot be awaited',
  invalid: 'it yields something that is no future',
};

function asyncio(name: string): Code {
  return ref(`asyncio.${name}`, 'module');
}

function passedTo(opening: Code, value: Node): Edit[] {
  return [insertBefore(value, opening), insertAfter(value, ')')];
}

function gathered(list: Node): Edit[] {
  const [open, close] = [list.tokens[0], list.tokens.at(-1)];
  return list.is('list') && open && close
    ? [replaceRange(open, py`${asyncio('gather')}(`), replaceRange(close, ')')]
    : passedTo(py`${asyncio('gather')}(*`, list);
}

function awaitable(value: Node, file: PythonFile): Edit[] | string {
  const hasAsyncio = file.supports({ tornado: '5' });
  const kind = kindOf(value, file);
  if (kind === 'list' && hasAsyncio) return gathered(value);
  if (kind === 'list' || kind === 'multi') return passedTo(py`${ref('tornado.gen.multi')}(`, value);
  if (kind === 'thread' && hasAsyncio) return passedTo(py`${asyncio('wrap_future')}(`, value);
  if (kind === 'unknown') return passedTo(py`${ref('tornado.gen.convert_yielded')}(`, value);
  if (kind !== 'awaitable') return OBSTACLES[kind] ?? '';
  if (precedenceOf(value) <= Precedence.Await) return passedTo('(', value);
  const callee = value.get('function');
  const isSleep =
    file.refersTo(callee, 'tornado.gen.sleep') && argumentsOf(value).keywords.size === 0;
  return callee && isSleep && hasAsyncio ? [replace(callee, asyncio('sleep'))] : [];
}

/** Only `yield` needs parentheses in these places. */
function withoutParentheses({ parent: group }: Node): Edit[] {
  const isNeedless =
    group?.is('parenthesized_expression') &&
    group.parent?.is('argument_list', 'keyword_argument', 'return_statement', 'assignment') &&
    /^\(yield.*\S\)$/.test(group.text) &&
    /[\s(=,]/.test(group.source.text.charAt(group.start - 1));
  return isNeedless && group
    ? group.tokens.filter((token) => !token.isNamed).map((token) => replaceRange(token, ''))
    : [];
}

/** The edits, or why there are none. */
export function awaitInPlaceOf(expression: Node, file: PythonFile): Edit[] | string {
  if (expression.token('from')) return 'it delegates with `yield from`';
  const [keyword = expression] = expression.tokens;
  const [value] = expression.children;
  if (!value || unwrapped(value).is('none') || file.refersTo(value, MOMENT)) {
    const sleep = file.supports({ tornado: '5' }) ? asyncio('sleep') : ref('tornado.gen.sleep');
    return [replace(expression, py`await ${sleep}(0)`)];
  }
  const edits = awaitable(value, file);
  if (typeof edits === 'string') return edits;
  return [
    replaceRange(keyword, keyword.end === value.start ? 'await ' : 'await'),
    ...edits,
    ...withoutParentheses(expression),
  ];
}
