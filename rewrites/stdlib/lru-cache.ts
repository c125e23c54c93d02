import {
  argumentsOf,
  callOf,
  defineRewrite,
  ref,
  replace,
  safe,
} from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'lru-cache',
  why: 'lru_cache needs no empty parentheses, and cache is its name when there is no limit.',
  requires: { python: '3.8' },
  looksAt: { names: ['functools.lru_cache'] },
  check(node, file) {
    const call = callOf(node);
    if (!call) return undefined;
    const passed = argumentsOf(call);
    if (passed.all.length === 0)
      return call.parent?.is('decorator') ? safe(replace(call, node)) : undefined;
    const isUnlimited = passed.all.length === 1 && passed.value('maxsize', 0)?.is('none');
    return isUnlimited && file.supports({ python: '3.9' })
      ? safe(replace(call, ref('functools.cache')))
      : undefined;
  },
});
