import { defineRewrite, stringValue } from '../../src/engine/api/index.js';
import { checkCallForm, type CallForm } from './shared/class-form.js';

const NAMED_TUPLE: CallForm = {
  options: [],
  keywordsGone: '3.15',
  fieldsIn(list) {
    const isPairs = list.children.every(
      (pair) => pair.is('tuple', 'list') && pair.children.length === 2,
    );
    if (!list.is('list', 'tuple') || !isPairs) return undefined;
    return list.children.map((node) => ({
      name: stringValue(node.children[0]),
      type: node.children[1],
      node,
    }));
  },
};

export default defineRewrite({
  id: 'named-tuple-class',
  why: 'A NamedTuple reads better as a class, which can also have defaults and methods.',
  requires: { python: '3.6' },
  looksAt: { names: ['typing.NamedTuple', 'typing_extensions.NamedTuple'] },
  check: (name, file) => checkCallForm(name, NAMED_TUPLE, file),
});
