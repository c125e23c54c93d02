import {
  argumentsOf,
  callOf,
  defineRewrite,
  joined,
  replace,
  safeUnless,
  unwrapped,
} from '../../src/engine/api/index.js';
import { isInstanceTest } from '../shared/class-lists.js';
import { isDottedName } from './shared/values.js';

export default defineRewrite({
  id: 'isinstance-union',
  why: 'isinstance and issubclass take a union, as annotations do.',
  requires: { python: '3.10' },
  onRequest: true,
  looksAt: { names: ['builtins.isinstance', 'builtins.issubclass'] },
  check(node, file) {
    const call = callOf(node);
    const given = call && argumentsOf(call).positional[1];
    const tuple = given && unwrapped(given);
    if (!tuple?.is('tuple') || !isInstanceTest(tuple, file)) return undefined;
    const members = tuple.children;
    if (members.length < 2 || !members.every(isDottedName)) return undefined;
    const unknown = members.find((member) => {
      const definition = file.valueOf(member);
      const isPlainClass = definition?.is('class_definition') && !definition.get('superclasses');
      return !isPlainClass && !file.qualifiedName(member)?.startsWith('builtins.');
    });
    return safeUnless(
      unknown && `\`${unknown.text}\` may be a tuple, or have a metaclass with a \`|\` of its own.`,
      replace(tuple, joined(members, ' | ')),
    );
  },
});
