import { addArguments, argumentsOf, callOf, manual, safe } from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';

export default defineDjangoRewrite({
  id: 'django-random-string',
  why: 'get_random_string() must be given a length, which used to default to 12.',
  since: '3.1',
  gone: '4.0',
  looksAt: { names: ['django.utils.crypto.get_random_string'] },
  check(node) {
    const call = callOf(node);
    if (!call) {
      const isDefault = node.parent?.is('keyword_argument') && node.previous?.text === 'default';
      return isDefault ? manual('Pass a function that calls `get_random_string(12)`.') : undefined;
    }
    const { value, hasSplat } = argumentsOf(call);
    return hasSplat || value('length', 0) ? undefined : safe(addArguments(call, ['length=12'], 0));
  },
});
