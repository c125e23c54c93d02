import { defineRewrite, py, ref, replaceRange, safeUnless } from '../../src/engine/api/index.js';
import { lastName, manualUnlessGuarded, within } from './shared/places.js';

export default defineRewrite({
  id: 'abstract-decorators',
  why: 'abstractproperty and its kin are deprecated: abstractmethod works under the ordinary decorators.',
  requires: { python: '3.3' },
  looksAt: { names: within('abc', 'abstractproperty abstractclassmethod abstractstaticmethod') },
  check(node, file) {
    const kind = lastName(file.qualifiedName(node)).replace('abstract', '');
    const decorator = node.parent;
    if (!decorator?.is('decorator'))
      return node.field === 'function'
        ? manualUnlessGuarded(
            node,
            `Use \`${kind}\`, and mark its functions with \`abstractmethod\`.`,
          )
        : undefined;
    return safeUnless(
      kind === 'property' &&
        decorator.next?.is('decorator') &&
        'What the next decorator returns may not take the mark of `abstractmethod`.',
      replaceRange(node, py`${ref(`builtins.${kind}`)}\n@${ref('abc.abstractmethod')}`),
    );
  },
});
