import {
  asStatement,
  defineRewrite,
  describePlace,
  removeElement,
  removeStatement,
  safe,
  safeUnless,
  scopeOf,
} from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'metaclass-type',
  why: 'type is already the metaclass of every class that names no other.',
  looksAt: {
    words: ['__metaclass__', 'metaclass'],
    phrase: /\w+[\s\\]*=[\s\\(]*(builtins\.)?type\b/,
    nodes: ['assignment', 'keyword_argument'],
  },
  check(node, file) {
    const name = (node.get('left') ?? node.get('name'))?.text;
    if (!file.refersTo(node.get('right') ?? node.get('value'), 'builtins.type')) return undefined;
    if (name === 'metaclass' && node.parent?.field === 'superclasses')
      return safe(removeElement(node));
    const statement = name === '__metaclass__' ? asStatement(node) : undefined;
    if (!statement || scopeOf(node).is('function_definition')) return undefined;
    const reads = file.repository.usesOf({
      word: '__metaclass__',
      actions: ['read', 'call', 'compare'],
    });
    if (reads.some(({ place }) => place.path === file.path)) return undefined;
    return safeUnless(
      reads[0] && `${describePlace(reads[0].place)} reads \`__metaclass__\`.`,
      removeStatement(statement),
    );
  },
});
