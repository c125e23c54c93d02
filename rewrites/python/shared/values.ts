/** What the file shows of a value: its builtin class, and whether computing it changes anything. */
import {
  unwrapped,
  type Node,
  type PythonFile,
  type Returns,
} from '../../../src/engine/api/index.js';

function returning(type: string, owner: string, names: string): [string, string][] {
  return names.split(' ').map((name) => [`${owner}.${name}`, `builtins.${type}`]);
}

const RETURNS: Returns = Object.fromEntries([
  ...returning('str', 'sys', 'platform version executable prefix'),
  ...returning('str', 'os', 'name sep pathsep linesep getcwd'),
  ...returning('str', 'json', 'dumps'),
  ...returning('str', 'builtins', 'input str.__getitem__'),
  ...returning('int', 'os', 'getpid'),
  ...returning('float', 'time', 'time monotonic perf_counter'),
]);
const NAME_ATTRIBUTE = /^__(name|qualname|module|file)__$/;

/** Such as `str`, if the value is of that builtin class and of no subclass that the file shows. */
export function builtinClassOf(value: Node, file: PythonFile): string | undefined {
  const node = unwrapped(value);
  if (NAME_ATTRIBUTE.test((node.get('attribute') ?? node).text)) return 'str';
  const operand = node.is('unary_operator') ? node.children[0] : undefined;
  const type = file.typeOf(operand?.is('float') ? operand : node, RETURNS);
  if (!type?.isComplete || type.definitions.length > 0) return undefined;
  return /^builtins\.(?!object$)(\w+)$/.exec(type.classes[0] ?? '')?.[1];
}

export function isImmutable(value: Node, file: PythonFile): boolean {
  return /^(str|bytes|int|bool|float|complex)$/.test(builtinClassOf(value, file) ?? '');
}

const READING_FUNCTION =
  /^(builtins\.(len|str|repr|ascii|type|id|int|float|bool|abs|round|hex|oct|bin|chr|ord|format|getattr|isinstance)|os\.path\.\w+|os\.get(pid|cwd))$/;
const READING_METHOD =
  /^(join|[lr]?strip|lower|upper|title|capitalize|r?split|format|encode|decode|keys|values|items|isoformat|strftime)$/;

/** Whether it runs no code but attribute reads, operators and calls that are known only to read. */
export function onlyReads(value: Node, file: PythonFile): boolean {
  return value.descendants().every((node) => {
    if (!node.is('call')) return !node.is('await', 'yield', 'named_expression');
    const callee = node.get('function');
    return (
      READING_METHOD.test(callee?.get('attribute')?.text ?? '') ||
      READING_FUNCTION.test(file.qualifiedName(callee) ?? '')
    );
  });
}

const FRESH_ITERABLE =
  /^(builtins\.(enumerate|filter|map|range|reversed|sorted|zip)|itertools\.[\w.]+)$/;

/** Whether iterating it runs no `__len__`, `close` or `throw` of the program's own. */
export function isBuiltinIterable(value: Node, file: PythonFile): boolean {
  const callee = unwrapped(value).get('function');
  return (
    builtinClassOf(value, file) !== undefined ||
    /^(items|keys|values|r?split|splitlines)$/.test(callee?.get('attribute')?.text ?? '') ||
    FRESH_ITERABLE.test(file.qualifiedName(callee) ?? '')
  );
}

/** A name, or attributes of one. */
export function isDottedName(node: Node | undefined): boolean {
  return (
    /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(node?.text ?? '') && !!node?.is('identifier', 'attribute')
  );
}

export function namesUtf8(codec: string | undefined): boolean {
  return /^(utf[-_ ]?8|u8)$/i.test(codec ?? '');
}

/** Whether a bare name written at a node would be the builtin. */
export function isBuiltinAt(name: string, at: Node, file: PythonFile): boolean {
  return file.names.meaningOf(name, at) === `builtins.${name}`;
}

/** For a message, which has one line. */
export function named(value: Node | string | undefined): string {
  const text = typeof value === 'object' ? value.text : value;
  return text && /^.{1,60}$/.test(text) ? `\`${text}\`` : 'a value';
}
