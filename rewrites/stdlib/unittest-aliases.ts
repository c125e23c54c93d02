import { defineRewrite, type Node, type PythonFile } from '../../src/engine/api/index.js';
import { advise, methodVisitor, renameTo, type Change, type Receivers } from './shared/methods.js';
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

/** The classes of this file that name this one as a base. */
function subclassesOf(definition: Node, file: PythonFile): Node[] {
  return file.scopes.references(definition.get('name')?.text ?? '').flatMap((use) => {
    const subclass = use.parent?.field === 'superclasses' ? use.parent.parent : undefined;
    return subclass && subclass.start > definition.start ? subclass : [];
  });
}

function isOnlyMixedIntoTests(mixin: Node, file: PythonFile): boolean {
  return file.once(mixin, () => {
    const users = subclassesOf(mixin, file);
    return (
      users.length > 0 &&
      users.every((user) => file.isSubclass(user, TEST_CASES) || isOnlyMixedIntoTests(user, file))
    );
  });
}

/** Such as a project's own `BaseTest`, which this file cannot follow to its end. */
function importsTestBase(receiver: Node, file: PythonFile): boolean {
  const bases = receiver.text === 'self' ? (file.typeOf(receiver)?.classes ?? []) : [];
  return (
    !bases.some((base) => TEST_CASES.includes(base)) && bases.some((base) => /Test\w*$/.test(base))
  );
}

function alias(to: string): Change {
  return (use, file) => {
    const finding = renameTo(to)(use, file);
    return finding && importsTestBase(use.receiver, file)
      ? { ...finding, inherited: use.name.text }
      : finding;
  };
}

const testCases: Receivers = {
  classes: TEST_CASES,
  // A module has `assert_` as a function, as numpy.testing does.
  isLikely: (receiver, file) => file.qualifiedName(receiver) === undefined,
  verdict(receiver, file) {
    const own = receiver.text === 'self' ? file.typeOf(receiver)?.definitions[0] : undefined;
    if (!own || file.isSubclass(own, TEST_CASES)) return undefined;
    return isOnlyMixedIntoTests(own, file) || importsTestBase(receiver, file) ? 'yes' : 'unknown';
  },
};

export default defineRewrite({
  id: 'unittest-aliases',
  why: 'Python 3.12 removed the old names of the assertions in unittest.',
  requires: { python: '3.5' },
  gone: '3.12',
  ...methodVisitor(testCases, {
    ...Object.fromEntries(
      Object.entries(ALIASES).flatMap(([to, olds]) => olds.map((old) => [old, alias(to)])),
    ),
    assertDictContainsSubset: advise(
      'Compare `actual` with `{**actual, **subset}` through `assertEqual`.',
    ),
  }),
});
