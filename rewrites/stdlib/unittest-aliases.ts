import {
  defineRewrite,
  manual,
  memberVisitor,
  renameMember,
  type Lineage,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { within } from './shared/places.js';

const TEST_CASES = [
  ...within('unittest', 'TestCase case.TestCase IsolatedAsyncioTestCase FunctionTestCase'),
  ...['django.test', 'django.test.testcases'].flatMap((module) =>
    within(module, 'TestCase SimpleTestCase TransactionTestCase LiveServerTestCase'),
  ),
  'django.contrib.staticfiles.testing.StaticLiveServerTestCase',
  ...within(
    'rest_framework.test',
    'APITestCase APISimpleTestCase APITransactionTestCase APILiveServerTestCase',
  ),
  ...within('tornado.testing', 'AsyncTestCase AsyncHTTPTestCase AsyncHTTPSTestCase'),
  ...within('twisted.trial.unittest', 'TestCase SynchronousTestCase'),
  ...within('absl.testing', 'absltest.TestCase parameterized.TestCase'),
  ...within('flask_testing', 'TestCase LiveServerTestCase'),
  ...within('testtools', 'TestCase testcase.TestCase'),
  'aiohttp.test_utils.AioHTTPTestCase',
  'asynctest.TestCase',
  'numpy.testing.TestCase',
  'pyfakefs.fake_filesystem_unittest.TestCase',
  'unittest2.TestCase',
];

const ALIASES: Record<string, string[]> = {
  assertEqual: ['assertEquals', 'failUnlessEqual'],
  assertNotEqual: ['assertNotEquals', 'failIfEqual'],
  assertAlmostEqual: ['assertAlmostEquals', 'failUnlessAlmostEqual'],
  assertNotAlmostEqual: ['assertNotAlmostEquals', 'failIfAlmostEqual'],
  assertTrue: ['assert_', 'failUnless'],
  assertFalse: ['failIf'],
  assertRaises: ['failUnlessRaises'],
  assertRaisesRegex: ['assertRaisesRegexp'],
  assertRegex: ['assertRegexpMatches'],
  assertNotRegex: ['assertNotRegexpMatches'],
};

const NEW_NAMES = new Map(
  Object.entries(ALIASES).flatMap(([to, olds]) => olds.map((old) => [old, to] as const)),
);

/** An outside base with `Test` in its name counts, since its source cannot be followed. */
function isTestCase({ classes }: Lineage): boolean {
  return classes.some((base) => /Test\w*$/.test(base));
}

/** Whether this is `self` in a test case, or in a mixin that only test cases use. */
function isSelfOfTest(receiver: Node, file: PythonFile): boolean {
  const { repository } = file;
  const type = receiver.text === 'self' ? file.typeOf(receiver) : undefined;
  if (!type) return false;
  if (isTestCase(type)) return true;
  const users = repository
    .subclassesOf(type.name)
    .filter(({ id }) => repository.subclassesOf(id).length === 0);
  return users.length > 0 && users.every(({ id }) => isTestCase(repository.lineageOf(id)));
}

export default defineRewrite({
  id: 'unittest-aliases',
  why: 'Python 3.12 removed the old names of the assertions in unittest.',
  requires: { python: '3.5' },
  gone: '3.12',
  ...memberVisitor(
    {
      names: [...NEW_NAMES.keys(), 'assertDictContainsSubset'],
      classes: TEST_CASES,
      includesClass: true,
      isConventional: isSelfOfTest,
      // A module has `assert_` as a function, as numpy.testing does.
      isTelling: (receiver, file) => file.qualifiedName(receiver) === undefined,
    },
    (member, file) => {
      const to = NEW_NAMES.get(member.name.text);
      return to
        ? renameMember(member, to, file)
        : manual('Compare `actual` with `{**actual, **subset}` through `assertEqual`.');
    },
  ),
});
