/** Calls that stand for forms of the `raise` statement. */
import {
  argumentsOf,
  asStatement,
  callOf,
  isSameCode,
  py,
  replace,
  safe,
  safeUnless,
  scopeOf,
  unwrapped,
  type Code,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { plainCall } from './calls.js';
import type { Helper } from './library.js';

/** The statement that a raising call makes up. What `return` or `raise` would do with its result never happens. */
export function raisingStatement(call: Node | undefined): Node | undefined {
  const parent = call?.parent;
  if (parent?.is('return_statement', 'raise_statement') && parent.children.length === 1)
    return parent;
  const statement = call && asStatement(call);
  return statement?.children.length === 1 ? statement : undefined;
}

function isExcInfo(node: Node | undefined, file: PythonFile): boolean {
  const call = node && (file.valueOf(node) ?? node);
  return call?.is('call') === true && file.refersTo(call.get('function'), 'sys.exc_info');
}

/** Whether a value is an exception, and not None. */
function isException(expression: Node, type: Node, file: PythonFile): boolean {
  const value = unwrapped(expression);
  if (isSameCode(type.get('object') ?? type, value) && type.get('attribute')?.text === '__class__')
    return true;
  if (type.text === `type(${value.text})`) return true;
  if (value.is('subscript'))
    return value.children[1]?.text === '1' && type.text === value.text.replace(/1\]$/, '0]');
  const callee = (file.valueOf(value) ?? value).get('function');
  if (callee) return isSameCode(callee, type) || /(^|\.)[A-Z]\w*$/.test(callee.text);
  const { bindings } = file.scopes.lookup(value.text, value);
  return (
    bindings.length > 0 &&
    bindings.every(
      ({ node: { parent, index } }) =>
        parent?.parent?.parent?.is('except_clause') ||
        (index === 1 && isExcInfo(parent?.parent?.get('right'), file)),
    )
  );
}

export function withTraceback(exception: Code, traceback: Code): Code {
  return py`raise ${exception}.with_traceback(${traceback})`;
}

export const raiseFrom: Helper = (use) => {
  const found = plainCall(use);
  const statement = raisingStatement(found?.call);
  const [cause, extra] = found?.rest ?? [];
  if (!found || !statement || !cause || extra) return undefined;
  return safe(replace(statement, py`raise ${found.first} from ${cause}`));
};

/** `reraise(*triple)`. */
function reraiseTriple(statement: Node, triple: Node, file: PythonFile): ReturnType<Helper> {
  if (triple.is('call')) {
    if (!isExcInfo(triple, file)) return undefined;
    const handler = statement.ancestor('except_clause');
    const isHandling = handler && scopeOf(handler) === scopeOf(statement);
    return safeUnless(
      !isHandling && 'An exception is taken to be in flight here.',
      replace(statement, 'raise'),
    );
  }
  if (!/^[\w.]+$/.test(triple.text)) return undefined;
  const { bindings } = file.scopes.lookup(triple.text, triple);
  const isKnown =
    bindings.length > 0 &&
    bindings.every(({ value }) => value?.is('none') || isExcInfo(value, file));
  return safeUnless(
    !isKnown && `\`${triple.text}\` is taken to come from \`sys.exc_info()\`.`,
    replace(statement, withTraceback(py`${triple}[1]`, py`${triple}[2]`)),
  );
}

/** `isSix`: six takes None for a new instance of the class, where future also takes its arguments. */
export function reraise(isSix: boolean): Helper {
  return (use, file) => {
    const call = callOf(use);
    const statement = raisingStatement(call);
    if (!call || !statement) return undefined;
    const given = argumentsOf(call);
    const { all, keywords, hasSplat } = given;
    const triple = all.length === 1 && all[0]?.is('list_splat') && all[0].children[0];
    if (triple) return reraiseTriple(statement, triple, file);
    const [type, value, traceback = 'None'] = ['tp', 'value', 'tb'].map((name, place) =>
      given.value(name, place),
    );
    if (hasSplat || !type || !value || keywords.has('tp')) return undefined;
    if (value.is('none'))
      return isSix ? safe(replace(statement, withTraceback(py`${type}()`, traceback))) : undefined;
    if (type.text.replace(/^type\(|exc_info\(/, '').includes('(')) return undefined;
    const isSure = isException(value, type, file);
    const isOfType = isSure && /^type\(|__class__$|\[0\]$/.test(type.text) && !value.is('call');
    if (!isSix && !isOfType) return undefined;
    const isFresh = value.is('call') && traceback === 'None';
    return safeUnless(
      !isSure && 'The value is taken to be an exception, and never None.',
      replace(statement, isFresh ? py`raise ${value}` : withTraceback(value, traceback)),
    );
  };
}
