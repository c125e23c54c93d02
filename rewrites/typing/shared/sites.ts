/** Where a type expression stands, which decides who gets to see its value. */
import {
  argumentsOf,
  isTypeCheckingOnly,
  scopeOf,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { headOf, isBar, lastName, typingName } from './forms.js';

export type Role =
  | 'annotation'
  | 'alias'
  | 'base'
  /** Kept by typing itself: a bound, a constraint, a field in a call of NamedTuple, `Box[int]()`. */
  | 'declaration'
  /** Evaluated where either spelling acts alike, as in `cast` and `isinstance`. */
  | 'indifferent'
  /** Any other code gets hold of it. */
  | 'value';

export interface Site {
  role: Role;
  /** The whole type expression. */
  root: Node;
  isQuoted: boolean;
}

const STANDARD_GENERIC = /^(typing|typing_extensions|builtins|collections|contextlib|re)\./;
const CLASS_NAME = /^_*[A-Z].*[a-z]/;
const CLASS_ARGUMENT: Readonly<Record<string, number>> = {
  'builtins.isinstance': 1,
  'builtins.issubclass': 1,
};
const TYPE_ARGUMENT: Readonly<Record<string, number>> = { cast: 0, assert_type: 1, get_args: 0 };
const DECLARES = /^(TypeVar|NewType|NamedTuple|TypedDict|TypeAliasType)$/;

export function isStandardGeneric(head: Node, file: PythonFile): boolean {
  return (
    typingName(head, file) !== undefined || STANDARD_GENERIC.test(file.qualifiedName(head) ?? '')
  );
}

/** False for the values in `Literal`, the metadata in `Annotated`, and the key of a mapping. */
function isTypeArgument(argument: Node, subscript: Node, file: PythonFile): boolean {
  const head = headOf(subscript);
  const name = lastName(head, file);
  if (name.endsWith('Literal')) return false;
  if (name === 'Annotated') return argument.index === 1;
  return CLASS_NAME.test(name) || isStandardGeneric(head, file) || isInAnnotation(subscript);
}

function isAnnotation(node: Node): boolean {
  return node.field === 'type' || node.field === 'return_type';
}

function isInAnnotation(node: Node): boolean {
  let part: Node | undefined = node;
  while (part && !isAnnotation(part) && !part.is('call', 'block')) part = part.parent;
  return part !== undefined && isAnnotation(part);
}

function enclosingType(node: Node, file: PythonFile): Node | undefined {
  const { parent } = node;
  if (parent?.is('subscript'))
    return node.field === 'value' || isTypeArgument(node, parent, file) ? parent : undefined;
  return isBar(parent) ||
    parent?.is('parenthesized_expression', 'list', 'tuple', 'list_splat', 'string')
    ? parent
    : undefined;
}

function roleInCall(root: Node, file: PythonFile): Role {
  let argument = root;
  while (argument.parent?.is('keyword_argument', 'pair', 'dictionary')) argument = argument.parent;
  const call = argument.parent?.is('argument_list') ? argument.parent.parent : undefined;
  if (!call) return 'value';
  if (call.is('class_definition')) return argument === root ? 'base' : 'value';
  const callee = call.get('function');
  const form = typingName(callee, file) ?? '';
  if (DECLARES.test(form)) return 'declaration';
  const position = TYPE_ARGUMENT[form] ?? CLASS_ARGUMENT[file.qualifiedName(callee) ?? ''];
  return argumentsOf(call).positional[position ?? -1] === root ? 'indifferent' : 'value';
}

/** Whether the statement says that its value is a type. */
function isExplicitAlias(statement: Node | undefined, file: PythonFile): boolean {
  return (
    statement?.is('type_alias_statement') === true ||
    typingName(statement?.get('type'), file) === 'TypeAlias'
  );
}

function roleOf(root: Node, file: PythonFile): Role {
  const { parent, field } = root;
  if (isAnnotation(root)) return 'annotation';
  if (field === 'function') return root.is('subscript') ? 'declaration' : 'indifferent';
  if (parent?.is('slice') && parent.parent?.is('type_parameter')) return 'declaration';
  if (field !== 'right' || !parent?.is('assignment', 'type_alias_statement'))
    return roleInCall(root, file);
  if (isExplicitAlias(parent, file)) return 'alias';
  const name = parent.get('left');
  const isNamedAsType =
    name?.is('identifier') && (!scopeOf(root).parent || /^_*[A-Z]/.test(name.text));
  const isType = root.is('subscript', 'parenthesized_expression') || isBar(root);
  return isNamedAsType && isType && !parent.get('type') ? 'alias' : 'value';
}

export function siteOf(node: Node, file: PythonFile): Site {
  let root = node;
  let isQuoted = false;
  for (let outer: Node | undefined = node; outer; outer = enclosingType(outer, file)) {
    isQuoted ||= outer.is('string');
    root = outer;
  }
  return { role: roleOf(root, file), root, isQuoted };
}

/** Whether the type can be reached once its line has run. That of a local variable cannot. */
export function isKept({ role, root }: Site, file: PythonFile): boolean {
  if (file.isStub || role === 'indifferent' || isTypeCheckingOnly(root)) return false;
  const isOfVariable = role === 'annotation' && root.parent?.is('assignment');
  return !(isOfVariable && scopeOf(root).is('function_definition'));
}

export function isInSignature({ role, root }: Site): boolean {
  return role === 'annotation' && !root.parent?.is('assignment');
}

/** As in `origin in (list, List)`, which means the very object rather than a type. */
export function isBareValue(name: Node, file: PythonFile): boolean {
  return (
    name.field !== 'value' && name.field !== 'subscript' && siteOf(name, file).role === 'value'
  );
}

/** Whether a string stands for a type, as in `x: "Node"` or `cast("Node", x)`. */
export function isForwardReference(string: Node, file: PythonFile): boolean {
  const { role, root } = siteOf(string, file);
  if (role === 'annotation') return true;
  if (role === 'value') return false;
  if (unwrapped(root) === string)
    return (
      role === 'alias' ||
      root.parent?.get('name')?.text === 'bound' ||
      typingName(root.parent?.parent?.get('function'), file) === 'cast'
    );
  const subscript = string.ancestor('subscript');
  return subscript !== undefined && isStandardGeneric(headOf(subscript), file);
}
