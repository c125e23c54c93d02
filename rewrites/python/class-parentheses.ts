import { defineRewrite, replaceRange, safe } from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'class-parentheses',
  why: 'A class with no bases needs no parentheses.',
  looksAt: { words: ['class'], phrase: /class[\s\\]+[^\s(:[]+(\[.*\])?[\s\\]*\(\s*\)/ },
  check(keyword) {
    const bases = keyword.is('class') ? keyword.parent?.get('superclasses') : undefined;
    const start = bases?.previous?.end;
    return bases && start ? safe(replaceRange({ start, end: bases.end }, '')) : undefined;
  },
});
