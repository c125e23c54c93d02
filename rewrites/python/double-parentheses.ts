import { defineRewrite, replaceRange, safe } from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'double-parentheses',
  why: 'A second pair of parentheses, as 2to3 leaves in print((x)), does nothing.',
  // The lookahead passes over most tuples and `((a + b) * c)` without a parse.
  looksAt: { text: /\((?=\s{0,80}\((?![\w.\s]*,|\)|[^()'"#]{0,200}\)\s*[^\s)#]))/ },
  check({ parent: outer }) {
    const inner = outer?.tokens[1];
    if (!inner?.is('parenthesized_expression', 'generator_expression')) return undefined;
    if (!outer?.is('argument_list', 'parenthesized_expression') || outer.tokens.length !== 3)
      return undefined;
    const [first, last] = [inner.tokens[1], inner.tokens.at(-2)];
    if (!first || !last || first.is('yield', 'named_expression', 'list_splat')) return undefined;
    // Where both pairs have lines of their own, the inner one sets the indentation.
    const isHugged = outer.end - outer.start === inner.end - inner.start + 2;
    if (!isHugged && inner.source.lines.isMultiline(inner)) return undefined;
    const ends = [inner.start, inner.end - 1];
    return safe(...ends.map((start) => replaceRange({ start, end: start + 1 }, '')));
  },
});
