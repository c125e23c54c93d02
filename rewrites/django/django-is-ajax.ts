import {
  argumentsOf,
  callOf,
  isBehindFeatureTest,
  isFallback,
  isRedefined,
  py,
  replace,
  safe,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { isRequest } from './shared/headers.js';

export default defineDjangoRewrite({
  id: 'django-is-ajax',
  why: 'request.is_ajax() only compared one header.',
  since: '2.2',
  gone: '4.0',
  looksAt: { attributes: ['is_ajax'] },
  check(attribute, file) {
    const call = callOf(attribute);
    const request = attribute.get('object');
    if (!call || !request || !isRequest(request) || argumentsOf(call).all.length > 0)
      return undefined;
    if (isFallback(call) || isBehindFeatureTest(call) || isRedefined('is_ajax', file))
      return undefined;
    const header = py`${request}.headers.get(${file.literal('x-requested-with')})`;
    const negation = call.parent?.is('not_operator') ? call.parent : undefined;
    const test = py`${header} ${negation ? '!=' : '=='} ${file.literal('XMLHttpRequest')}`;
    return { ...safe(replace(negation ?? call, test)), inherited: 'is_ajax' };
  },
});
