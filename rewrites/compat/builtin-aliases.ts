import {
  asStatement,
  defineRewrite,
  isUsedInText,
  ref,
  removeStatement,
  replace,
  safe,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { isClassList } from '../shared/class-lists.js';

const ALIASES = new Map([
  ['basestring', 'str'],
  ['binary_type', 'bytes'],
  ['long', 'int'],
  ['raw_input', 'input'],
  ['text_type', 'str'],
  ['unichr', 'chr'],
  ['unicode', 'str'],
  ['xrange', 'range'],
  ...['bytes', 'callable', 'chr', 'filter', 'input', 'map', 'next', 'range', 'str', 'zip'].map(
    (name) => [name, name] as const,
  ),
]);

/** As in `(int, long)`, which would name one thing twice. repeated-classes mends a list of classes. */
function standsBeside(use: Node, builtin: string, file: PythonFile): boolean {
  const group = use.ancestor('tuple', 'list', 'set', 'dictionary', 'boolean_operator', 'block');
  if (!group || group.is('block') || isClassList(group, file)) return false;
  return file.source.nodesOfWord(builtin, group).length > 0;
}

export default defineRewrite({
  id: 'builtin-aliases',
  why: 'Without Python 2, a builtin needs no second name.',
  looksAt: {
    words: [...ALIASES.keys()],
    phrase: /(?<![^\n])\w+ *= *[a-z]+ *(?:[#\r\n]|$)/,
    nodes: ['assignment'],
  },
  check(assignment, file) {
    const [name, value] = [assignment.get('left'), assignment.get('right')];
    const statement = asStatement(assignment);
    const binding = name && file.names.soleBinding(name);
    if (!binding || !value || !statement?.parent?.is('module')) return undefined;
    if (ALIASES.get(binding.name) !== value.text || file.scopes.starImports.length > 0)
      return undefined;
    const isOwnName = binding.name === value.text;
    if (!isOwnName && !file.refersTo(value, `builtins.${value.text}`)) return undefined;

    const uses = file.scopes.usesOf(binding).filter((use) => use !== value);
    // An alias that its own file does not use is there for others.
    if (uses.length === 0 || file.isReExported(binding)) return undefined;
    if (isOwnName) return safe(removeStatement(statement));
    const isShared = uses.some((use) => file.names.soleBinding(use) !== binding);
    if (isShared || isUsedInText(binding.name, file.source)) return undefined;
    if (uses.some((use) => standsBeside(use, value.text, file))) return undefined;
    const builtin = ref(`builtins.${value.text}`);
    return safe(removeStatement(statement), ...uses.map((use) => replace(use, builtin)));
  },
});
