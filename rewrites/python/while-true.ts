import { defineRewrite, replace, safe, unwrapped } from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'while-true',
  why: 'True is a constant in Python 3, so while 1 is no faster.',
  looksAt: { words: ['while'], phrase: /while[\s\\(]+1[\s\\)]*:/, nodes: ['while_statement'] },
  check(loop) {
    const condition = loop.get('condition');
    return condition && unwrapped(condition).text === '1'
      ? safe(replace(condition, 'True'))
      : undefined;
  },
});
