/** `iteritems(d)` and its kin. */
import {
  py,
  wrapped,
  type Code,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { builtinCall, callTaking, unary } from './calls.js';
import type { Helper } from './library.js';

const TAKES_ITERABLE_FIRST =
  /^(builtins\.(all|any|dict|dict\.fromkeys|enumerate|frozenset|iter|list|set|sorted|sum|tuple)|collections\.(Counter|OrderedDict|deque)|itertools\.(chain\.from_iterable|combinations|cycle|groupby|islice|permutations))$/;
const TAKES_ITERABLE_LATER =
  /^(builtins\.(filter|map)|itertools\.starmap|six\.moves\.(filter|map))$/;
const TAKES_ITERABLES = /^(builtins\.zip|six\.moves\.zip|itertools\.(chain|product|zip_longest))$/;
const ITERATING_METHOD = /^(extend|join|update|union|intersection|difference|issubset|issuperset)$/;

/** Whether a value is only looped over, once, so that a view serves as well as an iterator. */
function isOnlyIterated(value: Node, file: PythonFile): boolean {
  const node = wrapped(value);
  const { parent, field, index } = node;
  if (parent?.is('for_statement', 'for_in_clause')) return field === 'right';
  if (parent?.is('list_splat') || (parent?.is('yield') && parent.token('from'))) return true;
  if (parent?.is('assignment')) return /pattern/.test(parent.get('left')?.type ?? '');
  if (parent?.is('comparison_operator'))
    return index === 1 && parent.tokens[1]?.text.endsWith('in') === true;
  const callee = callTaking(node)?.get('function');
  const name = file.qualifiedName(callee) ?? '';
  if (/^builtins\.(min|max)$/.test(name)) return index === 0;
  return (
    (index === 0 ? TAKES_ITERABLE_FIRST : TAKES_ITERABLE_LATER).test(name) ||
    (index === 1 && name === 'functools.reduce') ||
    TAKES_ITERABLES.test(name) ||
    ITERATING_METHOD.test(callee?.get('attribute')?.text ?? '')
  );
}

export function view(mapping: Node, method: string): Code {
  return py`${mapping}.${method}()`;
}

export function iterator(method: string): Helper {
  return unary((mapping, file, call) =>
    isOnlyIterated(call, file) ? view(mapping, method) : builtinCall('iter', view(mapping, method)),
  );
}

/** One helper for each of `keys`, `values` and `items`, named with a prefix. */
export function dictHelpers(
  prefix: string,
  helper: (method: string) => Helper,
): [string, Helper][] {
  return ['keys', 'values', 'items'].map((method) => [prefix + method, helper(method)]);
}
