/** Sorts what the inference says of a value by how it is formatted. */
import {
  findMember,
  isNone,
  memberOf,
  unwrapped,
  type Lineage,
  type Node,
  type Place,
  type PythonFile,
  type ValueType,
} from '../../../src/engine/api/index.js';
import { callsOwnMethod, isNameAttribute } from './builtin-classes.js';

/**
 * `plain` is any other value that formats as its `str`, bar a tuple. A `declared` one may be of a
 * subclass, such as an enum's member. `single` is known only to be no tuple.
 */
export type Kind =
  | 'str'
  | 'int'
  | 'bool'
  | 'float'
  | 'tuple'
  | 'plain'
  | 'declared str'
  | 'declared int'
  | 'single'
  | 'unknown';

const OWN_KINDS: readonly Kind[] = ['str', 'int', 'bool', 'float', 'tuple'];
// On any class that has them, these give text or bytes.
const TEXT_METHOD =
  /^([lr]?strip|lower|upper|capitalize|[lr]just|zfill|hexdigest|isoformat|strftime)$/;
const PLAIN_ATTRIBUTE = /^(__class__|__doc__|strerror|co_name|co_filename)$/;
const PLAIN_CLASS = /^(builtins\.\w+|typing\.AnyStr|pathlib\.\w*Path|uuid\.UUID)$/;
const PLAIN_BASE = /^(builtins\.(object|\w*(Error|Exception))|abc\.ABC|typing\.Generic)$/;
const FORMATTING_BASE = /(tuple|Tuple|Enum|Flag|Choices)(\(\))?$/;
const EXCEPTION = /(Error|Exception)$/;

function typesOf(value: Node | string, at: Node, { types }: PythonFile): readonly ValueType[] {
  return typeof value === 'string'
    ? types.valuesOfName(value, at).map((each) => types.withLineage(each))
    : types.possibleTypesOf(value);
}

/** Where the value's class, or a subclass that it may be of, defines `__format__`. */
function formatMethodOf(type: ValueType, { repository }: PythonFile): Place | undefined {
  if (type.kind !== 'instance') return undefined;
  const own = findMember(type.definitions, '__format__');
  if (own || type.isExact) return own?.place;
  const isBelow = ({ definitions, classes }: Lineage): boolean =>
    definitions.some(({ id }) => id === type.name) ||
    classes.some(
      (name) =>
        name === type.name || (type.name === 'builtins.BaseException' && EXCEPTION.test(name)),
    );
  const heir = repository
    .definersOf('__format__')
    .find(({ id }) => isBelow(repository.lineageOf(id)));
  return heir && memberOf(heir, '__format__')?.place;
}

/** For one of the repository's classes. */
function isPlainObject(type: ValueType, { repository }: PythonFile): boolean {
  // A field that a class declares with an object often holds another value on the instances.
  if (!type.isDeclared && type.origins?.some((origin) => origin.startsWith('*.'))) return false;
  if (type.hasUnknownBase || !type.classes.every((name) => PLAIN_BASE.test(name))) return false;
  const formatsOtherwise = ({ classes, definitions }: Lineage): boolean =>
    classes.some((name) => FORMATTING_BASE.test(name)) ||
    findMember(definitions, '__format__') !== undefined;
  return (
    type.isExact === true ||
    !repository.subclassesOf(type.name).some(({ id }) => formatsOtherwise(repository.lineageOf(id)))
  );
}

function kindOfType(type: ValueType, isAttribute: boolean, file: PythonFile): Kind {
  if (type.kind !== 'instance') return 'unknown';
  const kind = OWN_KINDS.find((each) => type.name === `builtins.${each}`);
  if (kind === 'tuple') return kind;
  if (formatMethodOf(type, file))
    return kind || type.classes.every((name) => PLAIN_BASE.test(name)) ? 'single' : 'unknown';
  // Code that the repository does not show may set an attribute.
  if (kind === 'str' || kind === 'int')
    return type.isExact && !isAttribute ? kind : `declared ${kind}`;
  const isPlain =
    type.definitions.length > 0 ? isPlainObject(type, file) : PLAIN_CLASS.test(type.name);
  return kind ?? (isPlain ? 'plain' : 'unknown');
}

/** What the form of an expression shows, whatever its parts are. */
function kindOfForm(node: Node, file: PythonFile): Kind | undefined {
  if (isNameAttribute(node)) return 'str';
  const callee = node.get('function');
  const isPlain =
    PLAIN_ATTRIBUTE.test(node.get('attribute')?.text ?? '') ||
    (TEXT_METHOD.test(callee?.get('attribute')?.text ?? '') && !callsOwnMethod(node, file)) ||
    file.refersTo(callee, 'builtins.type') ||
    (file.refersTo(callee, 'os.getenv', 'os.environ.get') &&
      node.get('arguments')?.children.length === 1);
  if (isPlain) return 'plain';
  // Only `+` and `*` give a tuple, and not together with a string.
  const isSingle =
    node.is('binary_operator') &&
    (!node.get('operator')?.is('+', '*') || node.children.some((side) => side.is('string')));
  return isSingle ? 'single' : undefined;
}

/** The expressions that are assigned to a variable, if nothing else binds it. */
function assignedTo(node: Node, { scopes, repository, path }: PythonFile): Node[] {
  if (!node.is('identifier')) return [];
  const { scope, bindings } = scopes.lookup(node.text, node);
  const values = bindings.flatMap(({ kind, value }) => (kind === 'assignment' && value) || []);
  if (values.length === 0 || values.length < bindings.length) return [];
  return !scope.parent && repository.assignmentTo(`${path}:${node.text}`) ? [] : values;
}

function kindsOfExpression(value: Node | string, at: Node, file: PythonFile): Kind[] {
  const node = typeof value === 'string' ? undefined : unwrapped(value);
  if (node && isNameAttribute(node)) return ['str'];
  const isAttribute = node?.is('attribute') === true && !file.qualifiedName(node);
  const types = typesOf(value, at, file);
  // A name that is only ever None is filled in by code that the inference does not see.
  if (types.every(isNone) && !node?.is('none')) return ['unknown'];
  const kinds = types.map((type) => kindOfType(type, isAttribute, file));
  if (!kinds.includes('unknown')) return kinds;
  const form = node && kindOfForm(node, file);
  return form ? [form] : kinds;
}

/** A string stands for the variable of that name at `at`. Never empty. */
export function kindsOf(value: Node | string, at: Node, file: PythonFile): Kind[] {
  const kinds = kindsOfExpression(value, at, file);
  if (typeof value === 'string' || !kinds.includes('unknown')) return kinds;
  const values = assignedTo(unwrapped(value), file);
  // Only a form can tell more than the inference has.
  const isShown = values.some((each) => kindOfForm(unwrapped(each), file));
  const assigned = isShown ? values.flatMap((each) => kindsOfExpression(each, each, file)) : kinds;
  return assigned.includes('unknown') ? kinds : assigned;
}

/** Where a class that the value may be of defines `__format__`. */
export function ownFormatOf(value: Node | string, at: Node, file: PythonFile): Place | undefined {
  return typesOf(value, at, file)
    .map((type) => formatMethodOf(type, file))
    .find(Boolean);
}
