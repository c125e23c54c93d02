/** Whether a member of a union has the `|` operator at run time. Classes do; functions and strings do not. */
import {
  contains,
  unwrapped,
  type Binding,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { isBar, isString, typingName } from './forms.js';

/** Undefined when the file does not show it. */
type Answer = boolean | undefined;

/** Named like classes, yet functions or methods on some supported Python. */
const FACTORIES =
  /^(threading\.R?Lock|tempfile\.(Named)?TemporaryFile|multiprocessing\.(dummy\.|sharedctypes\.|connection\.)?((Raw)?(Array|Value)|Barrier|(Bounded)?Semaphore|Client|Condition|Event|(Joinable|Simple)?Queue|R?Lock|Manager|Pipe|Pool)|xml\.etree\.ElementTree\.(Comment|SubElement|ProcessingInstruction)|codecs\.EncodedFile|dataclasses\.InitVar|(fastapi|pydantic|typer)\.(Body|Depends|Field|File|Form|Header|Query|Argument|Option))$/;
const LOWER_CASE_CLASSES = [
  /^builtins\.(bool|bytearray|bytes|classmethod|complex|dict|enumerate|filter|float|frozenset|int|list|map|memoryview|object|property|range|reversed|set|slice|staticmethod|str|super|tuple|type|zip)$/,
  /^datetime\.(date|datetime|time|timedelta|timezone|tzinfo)$/,
  /^(array\.array|collections\.(defaultdict|deque)|functools\.partial|itertools\.(chain|count|cycle)|mmap\.mmap|netrc\.netrc|re\.error|socket\.socket|threading\.local|weakref\.(ref|finalize))$/,
  /^(ast\.(arg|arguments|alias|expr|keyword|stmt)|ctypes\.c_\w+|os\.(\w+_result|terminal_size)|(time|pwd|grp|resource)\.struct_\w+)$/,
  /^numpy\.(ndarray|dtype|generic|number|integer|floating|(bool|str|bytes|object|int)_|(u?int|float|complex|datetime|timedelta)\d+)$/,
  /^torch\.(device|dtype)$/,
];
const NEVER_CLASSES = /^(builtins\.[a-z]+|numpy\.array|torch\.tensor|csv\.(reader|writer))$/;
const MAKES_TYPE =
  /^(typing(_extensions)?\.(TypeVar|NewType|NamedTuple|TypedDict|TypeAliasType)|collections\.namedtuple|enum\.\w+|builtins\.type|ctypes\.POINTER|pydantic\.(\w+\.)*con[a-z]+)$/;
const MAX_DEPTH = 8;

export function allOf(answers: readonly Answer[]): Answer {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

function ofQualified(name: string): Answer {
  if (LOWER_CASE_CLASSES.some((pattern) => pattern.test(name))) return true;
  if (FACTORIES.test(name) || NEVER_CLASSES.test(name)) return false;
  return /\._*[A-Z]\w*$/.test(name) || undefined;
}

/** In a class body, `date: Optional[date] = None` sees its own None, but not what is bound further down. */
function bindingsSeenBy(name: Node, file: PythonFile): readonly Binding[] {
  const { scopes } = file;
  const { scope, bindings } = scopes.lookup(name.text, name);
  if (!scope.is('class_definition')) return bindings;
  const isLazy = file.supports({ python: '3.14' }) || file.isNeverEvaluated(name);
  const made = bindings.filter(
    ({ node, kind, value }) =>
      (kind !== 'assignment' || value) &&
      (isLazy || (node.start < name.start && !(value && contains(value, name)))),
  );
  return made.length > 0 ? made : scopes.lookup(name.text, scope).bindings;
}

function ofBinding({ kind, value, imported }: Binding, file: PythonFile, depth: number): Answer {
  if (imported) return imported.isFrom && ofQualified(imported.qualified);
  if (kind === 'type-parameter') return true;
  if (kind === 'definition') return value?.is('class_definition');
  return kind === 'assignment' && value ? supportsUnionOperator(value, file, depth + 1) : undefined;
}

function ofName(name: Node, file: PythonFile, depth: number): Answer {
  const bindings = bindingsSeenBy(name, file);
  if (bindings.length === 0) return ofQualified(`builtins.${name.text}`);
  return allOf(
    bindings.map(
      (binding) =>
        binding.node.ancestor('type_alias_statement') !== undefined ||
        ofBinding(binding, file, depth),
    ),
  );
}

function ofAttribute(node: Node, file: PythonFile, depth: number): Answer {
  const [object, name] = node.children;
  const owner = object && file.valueOf(object);
  const members = owner?.is('class_definition')
    ? file.scopes.bindingsIn(owner, name?.text ?? '')
    : [];
  return members.length > 0
    ? allOf(members.map((member) => ofBinding(member, file, depth)))
    : ofQualified(file.qualifiedName(node) ?? node.text);
}

export function supportsUnionOperator(type: Node, file: PythonFile, depth = 0): Answer {
  const node = unwrapped(type);
  if (depth > MAX_DEPTH) return undefined;
  // `None | None` raises, so a name that stands for None is no operand.
  if (node.is('none')) return depth === 0;
  if (node.is('identifier')) return ofName(node, file, depth);
  if (node.is('attribute')) return ofAttribute(node, file, depth);
  if (node.is('subscript')) return !file.refersTo(node.get('value'), 'dataclasses.InitVar');
  if (node.is('call')) {
    const callee = node.get('function');
    const form = typingName(callee, file);
    return (
      MAKES_TYPE.test(form ? `typing.${form}` : (file.qualifiedName(callee) ?? '')) || undefined
    );
  }
  if (isString(node) || node.is('tuple', 'list', 'expression_list')) return false;
  return isBar(node) || undefined;
}
