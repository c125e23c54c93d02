import {
  defineRewrite,
  describePlace,
  replace,
  safeUnless,
  type Place,
  type PythonFile,
  type Visitor,
  type WordUse,
} from '../../src/engine/api/index.js';
import { unwrap } from '../shared/dead-code.js';
import { equalFallback } from './shared/attempts.js';
import { borrowedFrom } from './shared/borrowed.js';
import type { Move } from './shared/moves.js';

const MEMBER =
  /^(ANY|AsyncMock|DEFAULT|FILTER_DIR|(NonCallable)?(Magic)?Mock|PropertyMock|ThreadingMock|_Call|_patch|call|create_autospec|mock_open|patch|seal|sentinel)$/;

/** What the backport has that `unittest.mock` gained only in some version. */
const ADDITIONS: [string, RegExp][] = [
  ['3.6', /\.assert_called(_once)?\(/],
  ['3.7', /\bseal\b/],
  ['3.8', /\bAsyncMock\b|\bassert_\w*await|\bawait_(count|args)|call\w*(\[.*\])?\.(kw)?args\b/],
  ['3.13', /\bThreadingMock\b/],
];

const NEWER_MEMBERS = { seal: '3.7', AsyncMock: '3.8', ThreadingMock: '3.13' };
const MISSPELT = [
  'called_once',
  'called_with',
  'called_once_with',
  'not_called',
  'has_calls',
  'any_call',
];
const BACKPORT = /^mock(\.|$)/;

/** Whether the oldest Python's own mock has all that the file uses. */
function canMove(file: PythonFile): boolean {
  return file.once(canMove, () => {
    const used = file.scopes.imports.flatMap((binding) => {
      const [, member, isMock] =
        /^mock(?:\.mock)?(?:\.(\w+)|())$/.exec(binding.imported.qualified) ?? [];
      if (isMock === undefined) return member ?? [];
      return file.scopes
        .usesOf(binding)
        .flatMap(({ parent }) => parent?.get('attribute')?.text ?? []);
    });
    return (
      used.every((member) => member === 'mock' || MEMBER.test(member)) &&
      ADDITIONS.every(([python, use]) => file.supports({ python }) || !use.test(file.source.text))
    );
  });
}

function isPassedOn({ scopes, repository }: PythonFile): boolean {
  return scopes.imports.some(
    ({ name, imported }) => BACKPORT.test(imported.qualified) && repository.takerOf(name),
  );
}

/** Where a file that takes the backport from this one needs more than `unittest.mock` has. */
function additionUsedElsewhere(file: PythonFile): WordUse | undefined {
  const { repository } = file;
  const missing = Object.entries(NEWER_MEMBERS).filter(([, python]) => !file.supports({ python }));
  return (isPassedOn(file) ? missing : [])
    .flatMap(([word]) => repository.usesOf({ word, kinds: ['member'] }))
    .find(({ name }) => !/^(unittest\.)?mock\./.test(name));
}

/** Where another file may make a misspelt assertion on the mocks that this one hands out. */
function misspellingElsewhere(file: PythonFile): Place | undefined {
  const { path, repository } = file;
  if (!/(^|\/)conftest\.py$/.test(path) && !isPassedOn(file)) return undefined;
  return MISSPELT.flatMap((word) => repository.usesOf({ word, kinds: ['member'] }))[0]?.place;
}

function misspellingIn({ source, path }: PythonFile): Place | undefined {
  const use = MISSPELT.flatMap((word) => source.nodesOfWord(word)).find(
    ({ field }) => field === 'attribute',
  );
  return use && { path, line: source.lines.numberAt(use.start) };
}

function riskIn(file: PythonFile): string | undefined {
  const { text } = file.source;
  const own = file.repository.shadowOf('mock');
  if (own)
    return `${describePlace(own)} is the repository's own \`mock\`, and this code may be using that one.`;
  const misspelling = misspellingIn(file) ?? misspellingElsewhere(file);
  if (misspelling)
    return `From Python 3.12 the misspelt assertion at ${describePlace(misspelling)} fails. An old mock lets it pass.`;
  const addition = additionUsedElsewhere(file);
  if (addition)
    return `${describePlace(addition.place)} uses \`${addition.name}\`, which the oldest Python's own mock lacks.`;
  return !file.supports({ python: '3.8' }) && /\basync def\b/.test(text)
    ? 'Before Python 3.8, `patch` does not replace a coroutine with an `AsyncMock`.'
    : undefined;
}

function moveOf(qualified: string, file: PythonFile): Move | undefined {
  const member = qualified.replace(/^mock(\.mock)?\.?/, '');
  const isDoubled = file.scopes
    .references('mock')
    .some(({ parent }) => parent?.text === 'mock.mock');
  return canMove(file) && !isDoubled
    ? { to: `unittest.mock:${member}`, risk: riskIn(file) }
    : undefined;
}

/** `mock.mock.patch` must become `mock.patch` before the import can change. */
const doubledName: Visitor = {
  looksAt: { words: ['mock'], phrase: /mock\.mock\b/, nodes: ['attribute'] },
  check(node, file) {
    const module = node.get('object');
    const isDoubled = module && node.text === 'mock.mock' && file.refersTo(module, 'mock');
    return isDoubled && canMove(file) ? safeUnless(riskIn(file), replace(node, module)) : undefined;
  },
};

const starImport: Visitor = {
  looksAt: {
    words: ['mock'],
    phrase: /(?<=\bfrom )mock(\.mock)? import \*/,
    nodes: ['import_from_statement'],
  },
  check(statement, file) {
    const module = statement.get('module_name');
    const isPlain = module && statement.parent?.is('module') && canMove(file);
    return isPlain ? safeUnless(riskIn(file), replace(module, 'unittest.mock')) : undefined;
  },
};

/** `try: import mock`, with the standard library's as the fallback. */
const preferredBackport: Visitor = {
  looksAt: {
    words: ['try'],
    phrase: /try:\s+(import|from) mock\b/,
    needs: ['mock'],
    nodes: ['try_statement'],
  },
  check(statement, file) {
    const fallback = equalFallback(statement, file, (name) =>
      name.replace(/^mock\b/, 'unittest.mock'),
    );
    return fallback && canMove(file)
      ? safeUnless(riskIn(file), unwrap(statement, fallback))
      : undefined;
  },
};

export default defineRewrite({
  id: 'unittest-mock',
  why: 'The standard library has mock, as unittest.mock.',
  requires: { python: '3.5' },
  // The backport's own package must go on importing itself.
  appliesTo: (path) => !/(^|\/)mock\/(__init__|mock|backports)\.py$/.test(path),
  visitors: () => [
    borrowedFrom({
      trigger: {
        words: ['mock'],
        phrase: /(?<=\b(from|import) +(\w+, *)*)(?<!unittest import.*)/,
      },
      memberOf: (qualified) => (BACKPORT.test(qualified) ? { member: qualified } : undefined),
      covers: () => false,
      moveOf,
    }),
    doubledName,
    starImport,
    preferredBackport,
  ],
});
