import {
  argumentsOf,
  callOf,
  defineRewrite,
  joined,
  replace,
  safeUnless,
  unwrapped,
  type ValueType,
} from '../../src/engine/api/index.js';
import { isInstanceTest } from '../shared/class-lists.js';
import { isDottedName } from './shared/spelling.js';

function isPlainClass({ kind, name, isExact, isComplete, definitions }: ValueType): boolean {
  if (kind === 'reference') return name.startsWith('builtins.');
  const hasMetaclass = definitions.some(({ keywords }) => keywords.metaclass);
  return kind === 'class' && isExact === true && isComplete && !hasMetaclass;
}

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
    const unknown = members.find(
      (member) => !file.types.possibleTypesOf(member).every(isPlainClass),
    );
    return safeUnless(
      unknown && `\`${unknown.text}\` may be a tuple, or have a metaclass with a \`|\` of its own.`,
      replace(tuple, joined(members, ' | ')),
    );
  },
});
