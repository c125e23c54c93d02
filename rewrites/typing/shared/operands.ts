/** Whether a member of a union has the `|` operator at run time. Classes do; functions and strings do not. */
import {
  contains,
  isBuiltinInstance,
  unwrapped,
  type Binding,
  type Node,
  type PythonFile,
  type Value,
} from '../../../src/engine/api/index.js';
import { isBar, isString, typingName } from './forms.js';

/** Undefined when the repository does not show it. */
type Answer = boolean | undefined;

/** Named like classes, yet functions or methods on some supported Python. */
const FACTORIES =
  /^(typing(_extensions)?\.(NamedTuple|TypedDict)|threading\.R?Lock|tempfile\.(Named)?TemporaryFile|multiprocessing\.(dummy\.|sharedctypes\.|connection\.)?((Raw)?(Array|Value)|Barrier|(Bounded)?Semaphore|Client|Condition|Event|(Joinable|Simple)?Queue|R?Lock|Manager|Pipe|Pool)|xml\.etree\.ElementTree\.(Comment|SubElement|ProcessingInstruction)|codecs\.EncodedFile|dataclasses\.InitVar|(fastapi|pydantic|typer)\.(Body|Depends|Field|File|Form|Header|Query|Argument|Option))$/;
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

const MAKES_OTHER = /^(functools\.partial|typing(_extensions)?\.ForwardRef)$/;

export function allOf(answers: readonly Answer[]): Answer {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

/** For a name from outside the repository, which only its spelling tells about. */
function ofQualified(name: string): Answer {
  if (LOWER_CASE_CLASSES.some((pattern) => pattern.test(name))) return true;
  if (FACTORIES.test(name) || NEVER_CLASSES.test(name)) return false;
  return /\._*[A-Z]\w*$/.test(name) || undefined;
}

function ofValue(value: Value): Answer {
  const { kind, name, variable } = value;
  if (kind === 'class') return name !== 'dataclasses.InitVar';
  if (kind === 'reference') return name.includes('.') && !name.endsWith(':') && ofQualified(name);
  if (kind === 'function' || isBuiltinInstance(value)) return false;
  return (kind === 'unknown' && variable !== undefined) || undefined;
}

/** Undefined for a name, and for a call of anything but the known makers of types. */
function ofForm(node: Node, file: PythonFile): Answer {
  if (node.is('subscript')) return !file.refersTo(node.get('value'), 'dataclasses.InitVar');
  if (isString(node) || node.is('tuple', 'list', 'expression_list')) return false;
  const callee = node.get('function');
  const form = typingName(callee, file);
  const maker = form ? `typing.${form}` : (file.qualifiedName(callee) ?? '');
  return isBar(node) || MAKES_TYPE.test(maker) || undefined;
}

/** For an imported name whose value the inference cannot tell. */
function ofImported(qualified: string, file: PythonFile): Answer {
  const maker = file.repository.definitionOf(qualified).madeBy?.replace(/\(\)$/, '') ?? '';
  return MAKES_TYPE.test(maker) || (!MAKES_OTHER.test(maker) && ofQualified(qualified));
}

/** In a class body, `date: Optional[date] = None` sees its own None, but not what is bound further down. */
function membersSeenBy(name: Node, members: readonly Binding[], file: PythonFile): Binding[] {
  const isLazy = file.supports({ python: '3.14' }) || file.isNeverEvaluated(name);
  return members.filter(
    ({ node, kind, value }) =>
      (kind !== 'assignment' || value) &&
      (isLazy || (node.start < name.start && !(value && contains(value, name)))),
  );
}

function ofExpression(node: Node, file: PythonFile): Answer {
  return ofForm(unwrapped(node), file) ?? allOf(file.types.possibleTypesOf(node).map(ofValue));
}

function ofBinding({ node, kind, value, imported }: Binding, file: PythonFile): Answer {
  if (imported) return ofImported(imported.qualified, file);
  if (kind === 'type-parameter' || node.ancestor('type_alias_statement')) return true;
  if (kind === 'definition') return value?.is('class_definition');
  return kind === 'assignment' && value ? ofExpression(value, file) : undefined;
}

function ofName(name: Node, at: Node, file: PythonFile): Answer {
  const { scope, bindings } = file.scopes.lookup(name.text, at);
  const ofBindings = (some: readonly Binding[]): Answer =>
    allOf(some.map((binding) => ofBinding(binding, file)));
  if (scope.is('class_definition') && at === name) {
    const seen = membersSeenBy(name, bindings, file);
    return seen.length > 0 ? ofBindings(seen) : ofName(name, scope, file);
  }
  // The form of an alias settles it, with no look at the types inside.
  if (bindings.length > 0 && !bindings.some(({ imported }) => imported))
    return ofBindings(bindings);
  return (
    allOf(file.types.valuesOfName(name.text, at).map(ofValue)) ??
    (bindings.length > 0 ? ofBindings(bindings) : ofQualified(`builtins.${name.text}`))
  );
}

export function supportsUnionOperator(type: Node, file: PythonFile): Answer {
  const node = unwrapped(type);
  // `None | None` raises, so only None itself is an operand, and no name that stands for it.
  if (node.is('none')) return true;
  if (node.is('identifier')) return ofName(node, node, file);
  if (!node.is('attribute')) return ofForm(node, file);
  const qualified = file.qualifiedName(node);
  return (
    ofExpression(node, file) ?? (qualified ? ofImported(qualified, file) : ofQualified(node.text))
  );
}
