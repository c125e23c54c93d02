import {
  argumentsOf,
  callOf,
  isEffectFree,
  manual,
  ref,
  removeDecorator,
  removeElement,
  replace,
  safe,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { staleImports } from './shared/stale-imports.js';

const COMPATIBLE = 'django.utils.encoding.python_2_unicode_compatible';
const AVAILABLE = 'django.utils.decorators.available_attrs';

export default defineDjangoRewrite({
  id: 'django-python2-helpers',
  why: 'These helpers do nothing on Python 3.',
  since: '1.5',
  gone: '3.0',
  visitors: () => [
    {
      looksAt: { names: [COMPATIBLE] },
      check: (node) =>
        node.parent?.is('decorator')
          ? safe(removeDecorator(node))
          : manual('Use the class itself, which this gives back unchanged.'),
    },
    {
      looksAt: { names: [AVAILABLE] },
      check(node, file) {
        const call = callOf(node);
        if (!call || !argumentsOf(call).all.every(isEffectFree))
          return manual('Use `functools.WRAPPER_ASSIGNMENTS`.');
        const argument = call.parent?.is('keyword_argument') ? call.parent : undefined;
        const isDefault =
          argument?.get('name')?.text === 'assigned' &&
          file.refersTo(
            argument.parent?.parent?.get('function'),
            'functools.wraps',
            'functools.update_wrapper',
          );
        return safe(
          isDefault ? removeElement(argument) : replace(call, ref('functools.WRAPPER_ASSIGNMENTS')),
        );
      },
    },
    staleImports([COMPATIBLE, AVAILABLE]),
  ],
});
