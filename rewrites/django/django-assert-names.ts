import { isRedefined, replace, safe } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { defineDjangoRewrite } from './shared/define.js';
import { isInheritedAssertion } from './shared/tests.js';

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
    {
      looksAt: { attributes: Object.keys(RENAMED) },
      check(attribute, file) {
        const name = attribute.get('attribute');
        const renamed = RENAMED[name?.text ?? ''];
        if (!name || !renamed || !isInheritedAssertion(attribute, file)) return undefined;
        // A class that defines the new name is making up for an older Django.
        return isRedefined(renamed, file) ? undefined : safe(replace(name, renamed));
      },
    },
    ...ruleVisitors({ rename: Object.fromEntries(OF_PYTEST) }),
  ],
});
