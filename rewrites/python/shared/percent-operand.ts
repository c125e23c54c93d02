/** Turns the right side of `%` into the arguments of `str.format`. */
import {
  argumentsOf,
  stringValue,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { isLocalsWith } from './f-string.js';
import { kindsOf } from './format-kinds.js';
import { isKeyword, withPieces } from './templates.js';
import { named } from './spelling.js';

export interface Operand {
  /** The method's name and its arguments, such as `format(a, b)`. */
  call: string;
  /** For each specifier: an expression, the name of a variable, or nothing if it is not known. */
  values: readonly (Node | string | undefined)[];
  risk?: string;
}

function enclosed(operand: Node): string {
  return operand.is('parenthesized_expression') ? operand.text : `(${operand.text})`;
}

export function positionalOperand(
  operand: Node,
  count: number,
  file: PythonFile,
): Operand | undefined {
  const value = unwrapped(operand);
  if (value.is('yield')) return undefined;
  if (value.is('tuple')) {
    const values = value.children;
    if (values.length !== count || values.some((member) => member.is('list_splat')))
      return undefined;
    return { call: `format${value.text.replace(/,\)$/, ')')}`, values };
  }
  const kinds = count > 1 ? ['tuple'] : kindsOf(value, value, file);
  if (kinds.every((kind) => kind === 'tuple')) {
    if (!value.is('identifier', 'attribute', 'subscript', 'call')) return undefined;
    return {
      call: `format(*${value.text})`,
      values: [],
      risk: `Surplus items in ${named(value)} would no longer be an error.`,
    };
  }
  const mayBeTuple = kinds.some((kind) => kind === 'tuple' || kind === 'unknown');
  return {
    call: `format${enclosed(operand)}`,
    values: [value],
    risk: mayBeTuple
      ? `If ${named(value)} is a tuple, % unpacks it and a field does not.`
      : undefined,
  };
}

function displayAsKeywords(display: Node, keys: readonly string[]): Operand | undefined {
  const pairs = display.children;
  const names = pairs.map((pair) => stringValue(pair.get('key')) ?? '');
  const isKeywords =
    names.every(
      (name) => /^[A-Za-z_]\w*$/.test(name) && !isKeyword(name) && name !== '__debug__',
    ) && new Set(names).size === names.length;
  if (!isKeywords || !keys.every((key) => names.includes(key))) return undefined;
  const text = withPieces(
    display,
    pairs,
    (pair, index) => `${names[index]}=${pair.get('value')?.text}`,
  );
  return {
    call: `format(${text.slice(1, -1)})`,
    values: keys.map((key) => pairs[names.indexOf(key)]?.get('value')),
  };
}

export function mappingOperand(
  operand: Node,
  keys: readonly string[],
  file: PythonFile,
): Operand | undefined {
  const value = unwrapped(operand);
  if (value.is('dictionary')) return displayAsKeywords(value, keys);
  if (!value.is('identifier', 'attribute', 'subscript', 'call')) return undefined;
  if (isLocalsWith(value, keys, file)) return { call: `format(**${value.text})`, values: keys };
  if (file.refersTo(value.get('function'), 'builtins.dict')) {
    const { all, keywords } = argumentsOf(value);
    if (keywords.size === all.length) {
      const values = keys.map((key) => keywords.get(key)?.get('value'));
      return { call: `format${value.get('arguments')?.text}`, values };
    }
  }
  return { call: `format_map${enclosed(operand)}`, values: [] };
}
