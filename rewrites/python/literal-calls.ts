import {
  argumentsOf,
  asStatement,
  callOf,
  defineRewrite,
  isLiteral,
  replace,
  safe,
  wrapped,
} from '../../src/engine/api/index.js';
import { builtinClassOf } from './shared/builtin-classes.js';

const ZERO: Record<string, string> = { int: '0', float: '0.0', bool: 'False' };

export default defineRewrite({
  id: 'literal-calls',
  why: 'A literal needs no call to give it the class that it already has.',
  looksAt: {
    words: ['str', 'bytes', 'int', 'float', 'bool'],
    phrase:
      /(?:(?:str|bytes)\s*\(\s*(?:#|\)|[a-zA-Z]{0,2}['"])|(?:int|float|bool)\s*\(\s*(?:#|\)|[-+]?\.?\d|True|False))/,
  },
  check(node, file) {
    const [call, name] = [callOf(node), node.text];
    if (!call || !file.refersTo(node, `builtins.${name}`)) return undefined;
    // A literal would become a docstring there, or draw a SyntaxWarning.
    const { parent } = wrapped(call);
    if (asStatement(call) || parent?.token('is') || parent?.token('is not')) return undefined;
    const [value, ...rest] = argumentsOf(call).all;
    if (!value)
      return safe(replace(call, ZERO[name] ?? (name === 'bytes' ? 'b' : '') + file.literal('')));
    const isSame = rest.length === 0 && isLiteral(value) && builtinClassOf(value, file) === name;
    if (!isSame) return undefined;
    // Pieces on several lines keep the call's parentheses, unless a comma would make them a tuple.
    const list = call.get('arguments');
    const keepsList =
      value.is('concatenated_string') && /[\r\n]/.test(value.text) && !list?.token(',');
    return safe(replace(call, (keepsList && list?.text) || value));
  },
});
