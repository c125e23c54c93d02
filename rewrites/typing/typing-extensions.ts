import {
  argumentsOf,
  callOf,
  defineRewrite,
  isBehindFeatureTest,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { headOf, subscriptOf, typingName } from './shared/forms.js';
import { moveVisitors, moving, type Moves } from './shared/moves.js';
import type { Allowed } from './shared/respelling.js';
import { isBareValue } from './shared/sites.js';

const BACKPORT = 'typing_extensions';

/** By the Python from which typing's own has all that the backport adds, often later than its first. */
const IN_TYPING: Readonly<Record<string, string>> = {
  '3.6': `AbstractSet AnyStr AsyncIterable AsyncIterator Awaitable BinaryIO Callable ClassVar
    Collection Container Coroutine DefaultDict Dict FrozenSet Generic Hashable IO ItemsView Iterable
    Iterator KeysView List Mapping MappingView Match MutableMapping MutableSequence MutableSet Optional
    Pattern Reversible Sequence Set Sized Text TextIO Tuple Type TYPE_CHECKING Union ValuesView cast`,
  '3.7': 'ChainMap Counter Deque NoReturn',
  '3.8': 'Final OrderedDict',
  '3.9': 'Annotated get_type_hints',
  '3.10': `Concatenate Literal NewType ParamSpecArgs ParamSpecKwargs TypeAlias TypeGuard get_args
    get_origin is_typeddict`,
  '3.11': `Any LiteralString Never NotRequired Required Self assert_never assert_type clear_overloads
    final get_overloads overload reveal_type`,
  '3.12': `NamedTuple SupportsAbs SupportsBytes SupportsComplex SupportsFloat SupportsIndex
    SupportsInt SupportsRound TypeAliasType Unpack dataclass_transform override`,
  '3.13': `AsyncContextManager AsyncGenerator ContextManager Generator NoDefault ParamSpec Protocol
    ReadOnly TypedDict TypeIs TypeVar TypeVarTuple get_protocol_members is_protocol runtime_checkable`,
};

const MOVES: Moves = {
  ...Object.fromEntries(
    Object.entries(IN_TYPING).flatMap(([python, names]) =>
      Object.entries(moving(BACKPORT, 'typing', python, names)),
    ),
  ),
  ...moving(BACKPORT, 'collections.abc', '3.12', 'Buffer'),
  ...moving(BACKPORT, 'types', '3.12', 'get_original_bases'),
  ...moving(BACKPORT, 'types', '3.13', 'CapsuleType'),
  ...moving(BACKPORT, 'warnings', '3.13', 'deprecated'),
  ...moving('mypy_extensions', 'typing', '3.7', 'NoReturn'),
  ...moving('mypy_extensions', 'typing', '3.8', 'TypedDict'),
};

const CLOSING = ['closed', 'extra_items'];

function hasClosedSubclass(base: Node, file: PythonFile): boolean {
  const owner = base.parent?.field === 'superclasses' ? base.parent.parent : undefined;
  const heirs = owner ? file.repository.subclassesOf(file.types.instancesOf(owner).name) : [];
  return heirs.some(({ keywords }) => CLOSING.some((word) => keywords[word]));
}

/** Whether a use needs more than the target's own copy can do. */
function needsBackport(use: Node, file: PythonFile): boolean {
  const { words } = file.source.lexed;
  switch (typingName(use, file)) {
    case 'Concatenate':
      return (
        !file.supports({ python: '3.11' }) && subscriptOf(use)?.children.at(-1)?.type === 'ellipsis'
      );
    case 'TypedDict':
      // A subclass may be the one to pass these.
      return (
        CLOSING.some((word) =>
          file.source.nodesOfWord(word).some(({ parent }) => parent?.is('keyword_argument')),
        ) ||
        words.has('__extra_items__') ||
        hasClosedSubclass(use, file)
      );
    case 'TypeVarTuple': {
      const call = callOf(use);
      return (
        call !== undefined &&
        [...argumentsOf(call).keywords.keys()].some((name) => name !== 'default')
      );
    }
    default:
      return false;
  }
}

function hasForeignSibling(base: Node, file: PythonFile): boolean {
  const bases = base.parent?.field === 'superclasses' ? base.parent.children.map(headOf) : [];
  return bases.some((other) => file.qualifiedName(other) && !typingName(other, file));
}

function judge(use: Node, file: PythonFile): Allowed | undefined {
  if (needsBackport(use, file)) return undefined;
  const name = typingName(use, file);
  if (name === 'is_typeddict')
    return { risk: "typing's own does not recognise a TypedDict from typing_extensions." };
  if (name === 'get_type_hints' && !file.supports({ python: '3.13' }))
    return { risk: "typing's own does not strip backported qualifiers such as `ReadOnly`." };
  if (name === 'TypedDict' && hasForeignSibling(use, file))
    return {
      risk: "Another base may be the backport's TypedDict, which does not mix with typing's own.",
    };
  const isComparedOrListed = use.parent?.is('comparison_operator', 'tuple', 'set', 'list', 'pair');
  if (!isComparedOrListed || !isBareValue(use, file)) return {};
  // Spelled with its module, it is there to be told from the other.
  return use.is('attribute')
    ? undefined
    : { risk: "The code may tell the backport's object from typing's own." };
}

export default defineRewrite({
  id: 'typing-extensions',
  why: 'The standard library has these names on every supported Python.',
  requires: { python: '3.6' },
  visitors: () => moveVisitors(MOVES, judge, isBehindFeatureTest),
});
