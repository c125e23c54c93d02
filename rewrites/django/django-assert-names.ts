import { isBehindFeatureTest, memberVisitor, renameMember } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { defineDjangoRewrite } from './shared/define.js';
import { TEST_CASES } from './shared/tests.js';

const RENAMED: Record<string, string> = {
  assertQuerysetEqual: 'assertQuerySetEqual',
  assertFormsetError: 'assertFormSetError',
};
const OF_PYTEST = Object.entries(RENAMED).map(
  ([old, name]) => [`pytest_django.asserts.${old}`, `pytest_django.asserts.${name}`] as const,
);

export default defineDjangoRewrite({
  id: 'django-assert-names',
  why: 'These assertions now spell Set with a capital.',
  since: '4.2',
  gone: '5.1',
  visitors: () => [
    memberVisitor({ ...TEST_CASES, names: Object.keys(RENAMED) }, (member, file) =>
      isBehindFeatureTest(member.node)
        ? undefined
        : renameMember(member, RENAMED[member.name.text] ?? '', file),
    ),
    ...ruleVisitors({ rename: Object.fromEntries(OF_PYTEST) }),
  ],
});
