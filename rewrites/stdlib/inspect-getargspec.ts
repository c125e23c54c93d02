import {
  callOf,
  defineRewrite,
  insertAfter,
  ref,
  replace,
  safeUnless,
  scopeOf,
  unsafe,
  wrapped,
  type Edit,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { idleImports } from './shared/imports.js';
import { caughtAround, manualUnlessGuarded, memberRead } from './shared/places.js';

/** What makes one use of the result work with seven fields. Undefined if that cannot be told. */
function adapted(value: Node, file: PythonFile): Edit[] | undefined {
  const member = memberRead(value);
  if (member?.text === 'keywords') return [replace(member, 'varkw')];
  if (member) return /^(args|varargs|defaults)$/.test(member.text) ? [] : undefined;
  const { parent, field } = wrapped(value);
  if (parent?.is('subscript') && field === 'value')
    return /^([0-3]|[0-3]?:[0-4])$/.test(parent.get('subscript')?.text ?? '') ? [] : undefined;
  const target = parent?.is('assignment') && field === 'right' ? parent.get('left') : undefined;
  if (!target || parent?.parent?.is('assignment')) return undefined;
  if (target.is('pattern_list', 'tuple_pattern', 'list_pattern'))
    return [insertAfter(value, '[:4]')];
  // Other modules can read a global.
  const isLocal = value.is('call') && scopeOf(target).is('function_definition');
  const binding = isLocal ? file.names.soleBinding(target) : undefined;
  const uses = binding && file.scopes.usesOf(binding).map((use) => adapted(use, file));
  return uses?.every((edits) => edits !== undefined) ? uses.flat() : undefined;
}

const NAMES = ['inspect.getargspec'];

const calls: Visitor = {
  looksAt: { names: NAMES },
  check(node, file) {
    const call = callOf(node);
    const difference = 'gives seven fields instead of four, and `keywords` is called `varkw`.';
    if (!call)
      return manualUnlessGuarded(node, `Use \`inspect.getfullargspec\`, which ${difference}`);
    const renamed = replace(node, ref('inspect.getfullargspec'));
    const edits = adapted(call, file);
    if (!edits) return unsafe(`The new function ${difference}`, renamed);
    return safeUnless(
      caughtAround(node).some(({ text }) => /^(ValueError|Exception)$/.test(text)) &&
        'Annotations and keyword-only parameters no longer raise ValueError.',
      renamed,
      ...edits,
    );
  },
};

export default defineRewrite({
  id: 'inspect-getargspec',
  why: 'Python 3.11 removed getargspec; getfullargspec starts with the same four fields.',
  gone: '3.11',
  visitors: () => [
    calls,
    idleImports(NAMES, 'Remove the import, and use `inspect.getfullargspec`.'),
  ],
});
