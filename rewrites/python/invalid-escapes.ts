import {
  defineRewrite,
  replace,
  replaceRange,
  safe,
  stringParts,
} from '../../src/engine/api/index.js';

const VALID_IN_BYTES = /[\r\n\\'"abfnrtvx0-7]/;

export default defineRewrite({
  id: 'invalid-escapes',
  why: 'A backslash that starts no escape draws a SyntaxWarning since Python 3.12, and is to become an error.',
  looksAt: {
    strings: /^[^rR'"]*['"].*?(?<!\\)(?:\\\\)*\\[^\r\n\\'"abfnrtvx0-7NuU]|^[bB]['"].*\\[NuU]/s,
  },
  check(literal) {
    const { prefix } = stringParts(literal);
    if (/r/i.test(prefix)) return undefined;
    const fields = literal.children.filter((child) => child.is('interpolation'));
    const escapes = [...literal.text.matchAll(/\\(.)/gs)]
      .map(({ index, 1: letter = '' }) => ({ start: literal.start + index, letter }))
      .filter(({ start }) => !fields.some((field) => field.start < start && start < field.end));
    const invalid = escapes.filter(
      ({ letter }) => !VALID_IN_BYTES.test(letter) && (/b/i.test(prefix) || !/[NuU]/.test(letter)),
    );
    if (invalid.length === 0) return undefined;
    const isAllInvalid = invalid.length === literal.text.split('\\').length - 1;
    return isAllInvalid && !/u/i.test(prefix)
      ? safe(replace(literal, `r${literal.text}`))
      : safe(...invalid.map(({ start }) => replaceRange({ start, end: start + 1 }, '\\\\')));
  },
});
