/** Whether a value is of a builtin class. */
import {
  findMember,
  isBuiltinInstance,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

const NAME_ATTRIBUTE = /^__(name|qualname|module|file)__$/;
const LISTING_METHOD = /^(items|keys|values|r?split|splitlines)$/;
const FRESH_ITERABLE =
  /^(builtins\.(enumerate|filter|map|range|reversed|sorted|zip)|itertools\.[\w.]+)$/;

/** Such as `__name__`, which is a string on any object. */
export function isNameAttribute(node: Node): boolean {
  return NAME_ATTRIBUTE.test((node.get('attribute') ?? node).text);
}

/** Such as `str`, if the value is known or declared to be of that builtin class. */
export function builtinClassOf(value: Node, file: PythonFile): string | undefined {
  if (isNameAttribute(unwrapped(value))) return 'str';
  const type = file.typeOf(value);
  return type && isBuiltinInstance(type) && type.name !== 'builtins.object'
    ? type.name.slice('builtins.'.length)
    : undefined;
}

export function isImmutable(value: Node, file: PythonFile): boolean {
  return /^(str|bytes|int|bool|float|complex)$/.test(builtinClassOf(value, file) ?? '');
}

/** Whether it calls a method that one of the repository's classes defines. */
export function callsOwnMethod(call: Node, file: PythonFile): boolean {
  const callee = call.get('function');
  const name = callee?.get('attribute')?.text ?? '';
  return file.types
    .possibleTypesOf(callee?.get('object'))
    .some(({ definitions }) => findMember(definitions, name));
}

/** Whether iterating it runs no `__len__`, `close` or `throw` of the program's own. */
export function isBuiltinIterable(value: Node, file: PythonFile): boolean {
  const node = unwrapped(value);
  const callee = node.get('function');
  return (
    FRESH_ITERABLE.test(file.qualifiedName(callee) ?? '') ||
    builtinClassOf(node, file) !== undefined ||
    (LISTING_METHOD.test(callee?.get('attribute')?.text ?? '') && !callsOwnMethod(node, file))
  );
}
