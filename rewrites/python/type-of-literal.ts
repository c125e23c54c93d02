import {
  argumentsOf,
  callOf,
  defineRewrite,
  isLiteral,
  replace,
  safe,
  unwrapped,
} from '../../src/engine/api/index.js';
import { builtinClassOf } from './shared/builtin-classes.js';
import { isBuiltinAt } from './shared/spelling.js';

export default defineRewrite({
  id: 'type-of-literal',
  why: 'The classes of literals have names of their own.',
  looksAt: {
    words: ['type'],
    phrase: /type\s*\(\s*(-?\.?\d|[a-zA-Z]{0,2}['"]|True|False|\[\]|\{\}|\(\))/,
  },
  check(node, file) {
    const call = callOf(node);
    const [value, ...rest] = call ? argumentsOf(call).all : [];
    if (!call || !value || rest.length > 0 || !file.refersTo(node, 'builtins.type'))
      return undefined;
    const isConstant = isLiteral(value) || unwrapped(value).children.length === 0;
    const name = isConstant ? builtinClassOf(value, file) : undefined;
    return name && isBuiltinAt(name, node, file) ? safe(replace(call, name)) : undefined;
  },
});
