import { argumentsOf, defineRewrite, stringValue } from '../../src/engine/api/index.js';
import { checkCallForm, type CallForm } from './shared/class-form.js';

const TYPED_DICT: CallForm = {
  options: ['total', 'closed', 'extra_items'],
  keywordsGone: '3.13',
  fieldsIn(fields) {
    if (fields.is('dictionary'))
      return fields.children.map((node) => ({
        name: stringValue(node.get('key')),
        type: node.get('value'),
        node,
      }));
    const { all, keywords } = argumentsOf(fields);
    if (fields.get('function')?.text !== 'dict' || keywords.size < all.length) return undefined;
    return [...keywords].map(([name, node]) => ({ name, type: node.get('value'), node }));
  },
};

export default defineRewrite({
  id: 'typed-dict-class',
  why: 'A TypedDict reads better as a class, which can also be documented and extended.',
  requires: { python: '3.6' },
  looksAt: {
    names: ['typing.TypedDict', 'typing_extensions.TypedDict', 'mypy_extensions.TypedDict'],
  },
  check: (name, file) => checkCallForm(name, TYPED_DICT, file),
});
