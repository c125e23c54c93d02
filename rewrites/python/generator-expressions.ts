import {
  argumentsOf,
  callOf,
  defineRewrite,
  replaceRange,
  unsafe,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { onlyReads } from './shared/effects.js';

const CONSUMERS = [
  'bytearray',
  'bytes',
  'frozenset',
  'list',
  'max',
  'min',
  'sorted',
  'sum',
  'tuple',
];

function asGenerator(list: Node | undefined, file: PythonFile): Finding | undefined {
  // Only `async for` can read an asynchronous generator.
  if (!list?.is('list_comprehension') || /\b(async|await)\b/.test(list.text)) return undefined;
  const isSoleArgument = list.parent?.is('argument_list') && list.parent.tokens.length === 3;
  const loop = list.text.slice(1, -1);
  return unsafe(
    onlyReads(list, file)
      ? 'A generator saves memory, but is usually slower.'
      : 'Each item would be computed only when it is asked for.',
    replaceRange(list, isSoleArgument ? loop : `(${loop})`),
  );
}

export default defineRewrite({
  id: 'generator-expressions',
  why: 'Items that are unpacked or consumed at once need no list.',
  visitors: () => [
    {
      looksAt: {
        text: /=(?<=[,\]][^=\n]{0,200}=)[\s\\]*\[(?!\])/,
        nodes: ['assignment'],
        needs: ['for'],
      },
      check(assignment, file) {
        const target = assignment.get('left');
        const unpacks = target?.is('list_pattern') || target?.token(',') !== undefined;
        const isAlone = !assignment.parent?.is('assignment') && !target?.is('subscript');
        return unpacks && isAlone ? asGenerator(assignment.get('right'), file) : undefined;
      },
    },
    {
      looksAt: { words: CONSUMERS, phrase: /\w+[\s\\]*\((\s|#.*\n)*\[/, needs: ['for'] },
      check(node, file) {
        const call = file.refersTo(node, `builtins.${node.text}`) ? callOf(node) : undefined;
        const [only, ...rest] = call ? argumentsOf(call).all : [];
        return rest.length === 0 ? asGenerator(only, file) : undefined;
      },
    },
  ],
});
