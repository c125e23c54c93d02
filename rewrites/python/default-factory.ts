import {
  argumentsOf,
  callOf,
  defineRewrite,
  replace,
  safe,
  unwrapped,
} from '../../src/engine/api/index.js';
import { builtinClassOf } from './shared/builtin-classes.js';
import { isBuiltinAt } from './shared/spelling.js';

const EMPTY = /^(\[\]|\{\}|\(\)|0|0?\.0|0\.|0j|False|[bu]?(''|"")|(?!range)\w+\(\))$/;

export default defineRewrite({
  id: 'default-factory',
  why: 'A builtin class makes its own empty value, and unlike a lambda it can be pickled.',
  looksAt: { names: ['collections.defaultdict'], needs: ['lambda'] },
  check(node, file) {
    const call = callOf(node);
    const factory = call && argumentsOf(call).all[0];
    const body =
      factory?.is('lambda') && !factory.get('parameters') ? factory.get('body') : undefined;
    const value = body && unwrapped(body);
    if (!factory || !value || !EMPTY.test(value.text)) return undefined;
    if (value.is('call') && !isBuiltinAt(value.get('function')?.text ?? '', node, file))
      return undefined;
    const name = builtinClassOf(value, file);
    if (!name || (value.is('call') && value.get('function')?.text !== name)) return undefined;
    return isBuiltinAt(name, node, file) ? safe(replace(factory, name)) : undefined;
  },
});
