import { type PythonFile, type Receivers } from '../../../src/engine/api/index.js';

const TEST_PATH = /(^|[/_])(conf)?test(s|ing|cases?)?[/_.]/;

export function isTestFile({ path, scopes }: PythonFile): boolean {
  return (
    TEST_PATH.test(path) ||
    scopes.imports.some(({ imported }) => /^django\.test\b/.test(imported.qualified))
  );
}

export const TEST_CASES: Receivers = {
  classes: [
    ...['django.test', 'django.test.testcases'].flatMap((module) =>
      ['TestCase', 'SimpleTestCase', 'TransactionTestCase', 'LiveServerTestCase'].map(
        (name) => `${module}.${name}`,
      ),
    ),
    'django.contrib.staticfiles.testing.StaticLiveServerTestCase',
  ],
  includesClass: true,
  isConventional: ({ text }) => /^(self|cls|super\(.*\))$/s.test(text),
};
