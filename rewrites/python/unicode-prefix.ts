import { defineRewrite, replace, safe, stringParts } from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'unicode-prefix',
  why: 'Every string is Unicode in Python 3.',
  looksAt: { strings: /^u['"]/i },
  check(literal) {
    // After an empty string, the bare quote would read as part of a triple one.
    const gap =
      literal.previous?.end === literal.start && stringParts(literal.previous).body === ''
        ? ' '
        : '';
    return safe(replace(literal, gap + literal.text.slice(1)));
  },
});
