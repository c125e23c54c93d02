import { cleanWith } from '../support/clean.js';

const RULE = {
  'rename-method': { 'lib.Client.old': 'new' },
  returns: { 'lib.connect': 'lib.Client' },
};
const GLOBAL = 'import lib\nclient = lib.connect()\ndef f():\n    client.old()\n';
const HELD =
  'import lib\nclass A:\n    def __init__(self):\n        self.client = lib.connect()\n    def f(self):\n        self.client.old()\n';
const PASSED = 'import lib\ndef f(client: lib.Client):\n    client.old()\n';
const MADE = 'import lib\ndef f():\n    lib.Client().old()\n';

/** `changed`, or the place that the notice names. */
function outcome(code: string, other: string, path = 'test_app.py') {
  const { changes, notices } = cleanWith(RULE, code, {
    path: 'app.py',
    others: { [path]: `${other}\n` },
  });
  return changes.length > 0 ? 'changed' : /`(\S+\.py:\d+)`/.exec(notices[0]?.message ?? '')?.[1];
}

test.each([
  [GLOBAL, 'patch("app.client")'],
  [GLOBAL, 'patch("app.client.old")'],
  [GLOBAL, 'patch("lib.Client.old")'],
  [GLOBAL, 'patch("lib.connect")'],
  [GLOBAL, 'patch("app.lib")'],
  [GLOBAL, 'patch.object(app, "client")'],
  [GLOBAL, 'patch.object(app.client, attribute="old")'],
  [GLOBAL, 'patch.multiple("app", client=DEFAULT)'],
  [GLOBAL, 'monkeypatch.setattr(app, "client", fake)'],
  [GLOBAL, 'monkeypatch.setattr("app.client", fake)'],
  [GLOBAL, 'app.client = Fake()'],
  [GLOBAL, 'patch(TARGET)\nTARGET = "app.client"'],
  [GLOBAL, 'patch(f"{MODULE}.client")\nMODULE = "app"'],
  [GLOBAL, 'patch("%s.client" % app.__name__)'],
  [GLOBAL, 'patch("{}.client".format(where()))'],
  [GLOBAL, 'self.start_patch("app.client")\ndef start_patch(name): patch(name).start()'],
  [HELD, 'patch.object(a, "client")'],
  [HELD, 'a.client = MagicMock()'],
  [PASSED, 'client.old.return_value = 1'],
  [PASSED, 'client.old.assert_called_once()'],
  [PASSED, 'client = Mock(old=answer)'],
  [PASSED, 'client = Mock(**{"old.return_value": 1})'],
  [PASSED, 'class Fake:\n  def old(self): ...'],
  [PASSED, 'client = Mock(spec=["old"])'],
  [PASSED, 'client.old = lambda: 1\nother = Mock()'],
  [PASSED, 'assert app.f(client) == client.old()\nclient = MagicMock()'],
  [PASSED, 'patch("lib.Client.new")'],
  [MADE, 'patch("app.lib.Client")'],
])('%j is held back by %j', (code, test) => {
  expect(outcome(code, `import app\n${test}`)).toBe('test_app.py:2');
});

test.each([
  [GLOBAL, 'import app\npatch("other.client")'],
  [GLOBAL, 'import app\n# patch("app.client")'],
  [GLOBAL, 'import app\nclient.patch("/app/client")'],
  [PASSED, 'client.old.return_value = 1'],
  [PASSED, 'import app\nclient.other.return_value = 1'],
  [MADE, 'import app\nclient.old.return_value = 1'],
  [MADE, 'import lib\nclass Mine(lib.Client):\n  def old(self): ...'],
])('%j is changed beside %j', (code, test) => {
  expect(outcome(code, test)).toBe('changed');
});

test.each([
  'class Mine(lib.Client):\n  def old(self): ...',
  'class Mine(lib.Client):\n  def new(self): ...',
  'class Public(base):\n  def old(self): ...',
  'class Hide:\n  def old(self): return super().old()\nPublic = type("Public", (Hide, lib.Client), {})',
  'def hide(cls):\n  cls.old = masked',
  'class Mixin:\n  def old(self): ...\nclass Mine(Mixin, lib.Client): ...',
])('a rule in YAML heeds the override in %j', (other) => {
  expect(outcome(PASSED, `import lib\n${other}`, 'mine.py')).toBe('mine.py:3');
});

test('a mock in a helper counts for the tests that use the helper', () => {
  const others = {
    'tests/helpers.py': 'client.old.return_value = 1',
    'tests/test_a.py': 'import app, helpers',
  };
  expect(cleanWith(RULE, PASSED, { path: 'app.py', others }).notices[0].message).toContain(
    'tests/helpers.py:1',
  );
});

test.each([
  [{ match: '$C.old()', replace: '$C.new()', where: { C: { type: 'lib.Client' } } }, PASSED, 'new'],
  [
    { 'rename-argument': { 'lib.Client': { host: 'url' } } },
    'import lib\ndef f(kind: type[lib.Client]):\n    kind(host=1)\n',
    '__init__',
  ],
])('the rule %j heeds an override', (rule, code, member) => {
  const others = { 'mine.py': `import lib\nclass Mine(lib.Client):\n  def ${member}(self): ...` };
  expect(cleanWith(rule, code).changes).toHaveLength(1);
  expect(cleanWith(rule, code, { others }).notices[0].message).toContain('mine.py:3');
});

test('a value of another class is never changed', () => {
  const code = 'import lib\nfrom mine import Mine\ndef f(a: Mine):\n    a.old()\n';
  const result = cleanWith(RULE, code, {
    unsafe: ['rule-0'],
    others: { 'mine.py': 'class Mine: ...' },
  });
  expect([result.text, result.notices]).toEqual([code, []]);
});

test('a rule may name a class of the repository, however that is imported', () => {
  const others = {
    'shop/__init__.py': 'from .cart import Cart',
    'shop/cart.py':
      'class Cart:\n  def old(self): ...\n  def new(self): ...\ndef current(): return Cart()',
  };
  const { text } = cleanWith(
    { 'rename-method': { 'shop.Cart.old': 'new' } },
    'from shop.cart import current\ncurrent().old()\n',
    { others },
  );
  expect(text).toContain('current().new()');
});

describe('a mock and the code meet through fixtures', () => {
  const SET_UP = 'def client():\n    fake.old.return_value = 1\n';
  const isChanged = (others) =>
    cleanWith(RULE, PASSED, { path: 'app.py', others }).changes.length > 0;

  test.each([
    ['conftest.py', 'import app', false],
    ['conftest.py', 'from tests.fixtures import *', false],
    ['conftest.py', 'pytest_plugins = ["other", "tests.fixtures"]', false],
    ['conftest.py', 'import os', true],
    ['docs/conftest.py', 'import app', true],
  ])('with %s holding %j, changed: %s', (path, code, expected) => {
    expect(isChanged({ [path]: code, 'tests/fixtures.py': SET_UP })).toBe(expected);
  });
});

test.each([
  ['"lib.Client.old"', 'test_app.py:4'],
  ['"lib.Client.other"', 'changed'],
])('a target that is a parameter may be %s, which the test quotes', (target, expected) => {
  const other = `import app\n@parametrize("target", [${target}])\ndef test(target):\n    patch(target)`;
  expect(outcome(GLOBAL, other)).toBe(expected);
});

test('such a target counts only where the test may run the code', () => {
  const other = '@parametrize("target", ["lib.Client.old"])\ndef test(target):\n    patch(target)';
  expect(outcome(GLOBAL, other)).toBe('changed');
});
