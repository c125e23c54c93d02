import { checkRule } from '../../src/rules/check.js';
import type { Rule } from '../../src/rules/rule.js';
import { cleanWith, lines } from '../support/clean.js';

const RULE: Partial<Rule> = {
  rename: {
    oldpkg: 'newpkg',
    'lib.old': 'lib.new',
    'lib.far': 'other.near',
    'lib.a.Old': 'lib.b.New',
    'lib.a.LIMIT': 'lib.a.MAX',
  },
  'rename-method': { 'lib.Store.put': 'add' },
  'rename-argument': { 'lib.Job.__init__': { old: 'new' } },
};

test.each([
  [
    'every submodule of a package stays imported',
    lines('import oldpkg.a', 'import oldpkg.ab', 'oldpkg.a.f(oldpkg.ab.g)'),
    lines('import newpkg.a', 'import newpkg.ab', 'newpkg.a.f(newpkg.ab.g)'),
  ],
  [
    'a submodule that is imported for its effects stays',
    lines('import oldpkg.plugins', 'oldpkg.run()'),
    lines('import newpkg', 'import newpkg.plugins', 'newpkg.run()'),
  ],
  [
    'what may be a module is imported as one',
    lines('import lib', 'lib.far.f()'),
    lines('from other import near', 'near.f()'),
  ],
  [
    'and is not taken to load with its sibling',
    lines('import lib.keep', 'from lib import old', 'old.f(lib.keep)'),
    lines('import lib.keep', 'from lib import new', 'new.f(lib.keep)'),
  ],
  [
    'the old name stays bound where the new one is taken',
    lines('from lib import old', 'def f(new): return old.f(new)'),
    lines('from lib import new as old', 'def f(new): return old.f(new)'),
  ],
  [
    'the old name stays bound where it is bound again',
    lines('from lib.a import LIMIT', 'LIMIT = LIMIT * 2'),
    lines('from lib.a import MAX as LIMIT', 'LIMIT = LIMIT * 2'),
  ],
  [
    'patterns of a match statement',
    lines(
      'import lib.a',
      'from lib.a import Old',
      'match x:',
      '    case Old() | lib.a.LIMIT: pass',
    ),
    lines(
      'import lib.a',
      'from lib.b import New as Old',
      'match x:',
      '    case Old() | lib.a.MAX: pass',
    ),
  ],
  [
    'a quoted annotation, whose import stays out of run time',
    lines(
      'from typing import TYPE_CHECKING',
      'if TYPE_CHECKING:',
      '    from lib.a import Old',
      'x: "list[Old]"',
    ),
    lines(
      'from typing import TYPE_CHECKING',
      'if TYPE_CHECKING:',
      '    from lib.b import New',
      'x: "list[New]"',
    ),
  ],
  [
    'a string that names the package does not hold the import back',
    lines('import lib.old', 'log("lib.x", lib.old.f)'),
    lines('import lib.new', 'log("lib.x", lib.new.f)'),
  ],
  [
    'a keyword for an explicit __init__, and through partial',
    lines(
      'import functools, lib',
      'lib.Job.__init__(job, old=1)',
      'functools.partial(lib.Job, old=1)',
    ),
    lines(
      'import functools, lib',
      'lib.Job.__init__(job, new=1)',
      'functools.partial(lib.Job, new=1)',
    ),
  ],
])('%s', (_, before, after) => {
  expect(cleanWith(RULE, before)).toMatchObject({ text: after, notices: [] });
});

test.each([
  ['patch("lib.old.f")', 'patch("lib.new.f")'],
  ['from lib import a\na.LIMIT = 1\nprint(a.LIMIT)', 'from lib import a\na.MAX = 1\nprint(a.MAX)'],
  ['import oldpkg.plugins  # noqa', 'import newpkg.plugins  # noqa'],
])('%s changes only on request', (before, after) => {
  expect(cleanWith(RULE, before).text).toBe(before);
  expect(cleanWith(RULE, before, { unsafe: ['rule-0'] }).text).toBe(after);
});

test.each([
  ['try:\n    import oldpkg\nexcept ImportError:\n    oldpkg = None', [/hides a failure/]],
  ['try:\n    import newpkg\nexcept ImportError:\n    import oldpkg as newpkg', []],
  ['from .a import Old, Other', [/relative import names `lib.a.Old`/]],
  ['import lib\nclass S(lib.Store):\n    def put(self): pass', [/Rename this override/]],
  ['import lib\nclass S(lib.Store):\n    def put(self): pass\n    add = put', []],
])('what %j needs of a person', (text, messages) => {
  expect(cleanWith(RULE, text, { path: 'src/lib/user.py' })).toMatchObject({
    text,
    notices: messages.map((message) => ({
      level: 'manual',
      message: expect.stringMatching(message),
    })),
  });
});

test('a table keeps to `inside`, and leaves the imports that others need', () => {
  const rule = { rename: { 'a.f': 'b.f' }, inside: 'def main():' };
  expect(cleanWith(rule, lines('from a import f', 'f()', 'def main(): f()')).text).toBe(
    lines('import b', 'from a import f', 'f()', 'def main(): b.f()'),
  );
});

test.each<[Partial<Rule>, RegExp]>([
  [{ rename: { 'lib.old': 'new' } }, /write "lib.new", or "new:"/],
  [{ rename: { OldName: 'NewName' } }, /with their modules/],
  [{ rename: {} }, /at least one/],
  [{ 'rename-method': { 'lib.A.f': 'lib.g' } }, /not a method/],
  [{ 'rename-argument': { 'lib.f': { a: 'b.c' } } }, /not the name of an argument/],
  [{ rename: { 'a.f': 'a.g' }, inside: 'def f(' }, /not valid Python/],
  [{ rename: { 'a.f': 'a.g' }, where: { X: { kind: 'name' } } }, /no pattern has/],
])('finds the fault in %j', (rule, message) => {
  expect(checkRule({ id: 'x', why: 'y', ...rule })).toMatchObject([
    { message: expect.stringMatching(message) },
  ]);
});
