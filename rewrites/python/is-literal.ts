import {
  defineRewrite,
  isLiteral,
  replaceRange,
  safeUnless,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { kindsOf } from './shared/format-kinds.js';

function hasNoIdentity(operand: Node): boolean {
  const node = unwrapped(operand);
  if (node.is('tuple')) return node.children.length === 0;
  return isLiteral(node) && !node.is('true', 'false', 'none', 'ellipsis');
}

/** CPython keeps a single copy of each small integer. */
function isSameTest(literal: Node, other: Node, file: PythonFile): boolean {
  const isCached =
    /^-?\d+$/.test(literal.text) && Number(literal.text) >= -5 && Number(literal.text) <= 256;
  return isCached && kindsOf(other, other, file).every((kind) => kind === 'int');
}

export default defineRewrite({
  id: 'is-literal',
  why: 'Whether a value is a literal depends on the interpreter; since 3.8 it draws a SyntaxWarning.',
  looksAt: {
    words: ['is'],
    phrase:
      /is(?:[\s\\]+(?:not[\s\\]+)?(?:\(?-?\.?\d|\(?[bruBRU]{0,2}['"]|\(\))|(?<=(?:['"]|\b\d{1,20}) is)\b)/,
    nodes: ['comparison_operator'],
  },
  check({ tokens }, file) {
    return tokens.flatMap((operator, index) => {
      const pair = operator.is('is', 'is not') ? [tokens[index - 1], tokens[index + 1]] : [];
      const literal = pair.find((operand) => operand && hasNoIdentity(operand));
      const other = pair.find((operand) => operand !== literal);
      if (!literal || !other) return [];
      return safeUnless(
        !isSameTest(literal, other, file) &&
          'It would also hold for an equal value that is another object.',
        replaceRange(operator, operator.is('is') ? '==' : '!='),
      );
    });
  },
});
