import {
  isBehindFeatureTest,
  memberVisitor,
  py,
  replace,
  safeUnless,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { mayBeCalled, riskOfAssignment } from './shared/members.js';
import { REQUESTS, riskOfStaleHeader } from './shared/requests.js';

export default defineDjangoRewrite({
  id: 'django-is-ajax',
  why: 'request.is_ajax() only compared one header.',
  since: '2.2',
  gone: '4.0',
  ...memberVisitor(
    { ...REQUESTS, names: ['is_ajax'], isOverride: mayBeCalled },
    ({ receiver, call, args }, file) => {
      if (!call || args.all.length > 0 || isBehindFeatureTest(call)) return undefined;
      const header = py`${receiver}.headers.get(${file.literal('x-requested-with')})`;
      const negation = call.parent?.is('not_operator') ? call.parent : undefined;
      const test = py`${header} ${negation ? '!=' : '=='} ${file.literal('XMLHttpRequest')}`;
      return safeUnless(
        riskOfAssignment('is_ajax', file) ?? riskOfStaleHeader('HTTP_X_REQUESTED_WITH', file),
        replace(negation ?? call, test),
      );
    },
  ),
});
