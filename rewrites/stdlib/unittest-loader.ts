import {
  argumentsOf,
  callOf,
  defineRewrite,
  py,
  ref,
  removeElement,
  replace,
  safe,
  stringValue,
  type Visitor,
} from '../../src/engine/api/index.js';
import { idleImports } from './shared/imports.js';
import { lastName, manualUnlessGuarded } from './shared/places.js';

const METHODS: Record<string, string> = {
  makeSuite: 'loadTestsFromTestCase',
  findTestCases: 'loadTestsFromModule',
  getTestCaseNames: 'getTestCaseNames',
};

const NAMES = Object.keys(METHODS).flatMap((name) => [
  `unittest.${name}`,
  `unittest.loader.${name}`,
]);

const calls: Visitor = {
  looksAt: {
    names: NAMES,
  },
  check(node, file) {
    const method = METHODS[lastName(file.qualifiedName(node))] ?? '';
    const call = callOf(node);
    const passed = call && argumentsOf(call);
    const [subject, prefix, ...rest] = passed?.all ?? [];
    const hasUsualPrefix = !prefix || stringValue(passed?.value('prefix', 1)) === 'test';
    if (!subject || subject !== passed?.positional[0] || !hasUsualPrefix || rest.length > 0)
      return manualUnlessGuarded(
        node,
        `Make a \`unittest.TestLoader()\`, set its \`testMethodPrefix\` or \`suiteClass\` if need be, and call its \`${method}\`.`,
      );
    return safe(
      replace(node, py([``, `().${method}`], ref('unittest.TestLoader'))),
      ...(prefix ? [removeElement(prefix)] : []),
    );
  },
};

export default defineRewrite({
  id: 'unittest-loader',
  why: 'Python 3.13 removed makeSuite and its kin in favour of the methods of TestLoader.',
  gone: '3.13',
  visitors: () => [
    calls,
    idleImports(NAMES, 'Remove the import, and use the methods of `unittest.TestLoader`.'),
  ],
});
