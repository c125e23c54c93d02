import { defineRewrite, ref, replace, safeUnless } from '../../src/engine/api/index.js';
import { unaliasing } from './shared/respelling.js';
import { isBareValue } from './shared/sites.js';
import { typeVisitors } from './shared/visitors.js';

const CLASSES: Readonly<Record<string, string>> = {
  'typing.DefaultDict': 'collections.defaultdict',
  'typing.Deque': 'collections.deque',
  'typing.Dict': 'builtins.dict',
  'typing.FrozenSet': 'builtins.frozenset',
  'typing.List': 'builtins.list',
  'typing.Set': 'builtins.set',
  'typing.Tuple': 'builtins.tuple',
  'typing.Type': 'builtins.type',
};

export default defineRewrite({
  id: 'builtin-generics',
  why: 'list, dict and their kin take type arguments themselves, and the aliases in typing are deprecated.',
  requires: { python: '3.7' },
  visitors: () =>
    typeVisitors(Object.keys(CLASSES), (name, file) => {
      if (isBareValue(name, file)) return undefined;
      const allowed = unaliasing(name, file);
      const successor = CLASSES[file.qualifiedName(name) ?? ''];
      return allowed && successor
        ? safeUnless(allowed.risk, replace(name, ref(successor)))
        : undefined;
    }),
});
