import {
  argumentsOf,
  decoratorsOf,
  defineRewrite,
  removeElement,
  safeUnless,
  wrapped,
} from '../../src/engine/api/index.js';
import { ignoresObjectBase } from '../shared/metaclasses.js';

export default defineRewrite({
  id: 'object-base',
  why: 'Every class inherits from object in Python 3.',
  looksAt: { names: ['builtins.object'], needs: ['class'] },
  check(node, file) {
    const base = wrapped(node);
    const definition = base.parent?.field === 'superclasses' ? base.parent.parent : undefined;
    if (!definition) return undefined;
    const { positional, hasSplat, value } = argumentsOf(definition);
    // Anywhere but last, it makes the class fail, or fixes the order of its bases.
    if (positional.at(-1) !== base || hasSplat) return undefined;
    // six's decorator is about to become the keyword.
    const added = decoratorsOf(definition).find(({ text }) => /\badd_metaclass\(/.test(text));
    const metaclass = value('metaclass') ?? (added && argumentsOf(added).positional[0]);
    return safeUnless(
      positional.length === 1 &&
        metaclass &&
        !ignoresObjectBase(metaclass, file) &&
        'The metaclass would be handed no bases, which it may tell from `(object,)`.',
      removeElement(base),
    );
  },
});
