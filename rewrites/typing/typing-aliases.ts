import {
  defineRewrite,
  ref,
  replace,
  safeUnless,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { moveVisitors, moving, type Moves } from './shared/moves.js';
import { unaliasing } from './shared/respelling.js';
import { isBareValue } from './shared/sites.js';
import { typeVisitors } from './shared/visitors.js';

const MOVES: Moves = {
  ...moving(
    'typing',
    'collections.abc',
    '3.9',
    `AsyncGenerator AsyncIterable AsyncIterator Awaitable Collection Container Coroutine Generator
     Hashable ItemsView Iterable Iterator KeysView Mapping MappingView MutableMapping
     MutableSequence MutableSet Reversible Sequence Sized ValuesView`,
  ),
  // Its list of parameters is mishandled in 3.9.0 and 3.9.1, and a ParamSpec throughout 3.9.
  ...moving('typing', 'collections.abc', '3.10', 'Callable'),
  ...moving('typing', 'collections', '3.9', 'ChainMap Counter OrderedDict'),
  ...moving('typing', 're', '3.9', 'Match Pattern'),
  'typing.AsyncContextManager': ['contextlib.AbstractAsyncContextManager', '3.9'],
  'typing.ContextManager': ['contextlib.AbstractContextManager', '3.9'],
};

/** For `typing.Iterable`, where no import can simply move. */
function checkQualified(name: Node, file: PythonFile): Finding | undefined {
  const [to, python = ''] = MOVES[file.qualifiedName(name) ?? ''] ?? [];
  if (!to || !name.is('attribute') || !file.supports({ python })) return undefined;
  const allowed = isBareValue(name, file) ? undefined : unaliasing(name, file);
  // The file's own import of the name is about to move, and would be in the way of a new one.
  const bare = name.get('attribute')?.text ?? '';
  if (
    allowed &&
    to.endsWith(`.${bare}`) &&
    file.names.meaningOf(bare, name) === file.qualifiedName(name)
  )
    return safeUnless(allowed.risk, replace(name, bare));
  // Spelled in full, these would double the length of an annotation.
  const style = /^(collections\.abc|contextlib)\./.test(to) ? 'from' : undefined;
  return allowed && safeUnless(allowed.risk, replace(name, ref(to, style)));
}

export default defineRewrite({
  id: 'typing-aliases',
  why: 'The standard classes take type arguments themselves, and their aliases in typing are deprecated.',
  requires: { python: '3.9' },
  visitors: () => [
    ...moveVisitors(MOVES, unaliasing, (node) => node.is('attribute')),
    ...typeVisitors(Object.keys(MOVES), checkQualified),
  ],
});
