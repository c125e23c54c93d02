import { clean, lines } from '../../support/clean.js';

const CHECK = lines('import sys', 'if sys.version_info < (3,):', '    old()');
const OWN_FLAG = lines('import sys', 'OLD = sys.version_info < (3,)', 'if OLD:', '    old()');
const FLAG = lines('from compat import PY2', 'if PY2:', '    old()');
const NAME = lines('try:', '    text = unicode', 'except NameError:', '    text = str');
const QUEUE = lines(
  'try:',
  '    import Queue as q',
  'except ImportError:',
  '    import queue as q',
);
const JSON_ = lines('try:', '    import json', 'except ImportError:', '    json = None');
const ITEMS = lines('import six', 'for item in six.iteritems(a):', '    print(item)');
const INPUT = lines('import six', 'def ask():', '    return six.moves.input()');
const FUTURE = lines('from future.utils import iteritems', 'print(iteritems(a))');
const META = lines(
  'import six',
  'from other import Meta',
  '@six.add_metaclass(Meta)',
  'class A:',
  '    pass',
);
const MOCK = 'from unittest import mock\n';

function cleanAmong(text: string, others: Record<string, string>, python = '3.11') {
  return clean(text, { path: 'app.py', others, python });
}

test.each([
  ['an assigned version', CHECK, 'import sys\nsys.version_info = (2, 7)\n', 2],
  ["a patch of the module's sys", CHECK, `${MOCK}mock.patch("app.sys")\n`, 2],
  ['a patched flag', OWN_FLAG, `${MOCK}import app\nmock.patch.object(app, "OLD", True)\n`, 3],
  ['a patched version behind a flag', OWN_FLAG, `${MOCK}mock.patch("sys.version_info")\n`, 2],
  ['an assigned flag of six', 'import six\nprint(six.PY2)\n', 'import six\nsix.PY2 = True\n', 2],
  ['an assigned builtin', NAME, 'import builtins\nbuiltins.unicode = Text\n', 2],
  ['a builtin set by name', NAME, 'import builtins\nsetattr(builtins, "unicode", Text)\n', 2],
  ['a builtin set as an item', NAME, '__builtins__["unicode"] = Text\n', 1],
  ['a supplied module', QUEUE, 'import sys\nsys.modules["Queue"] = fake\n', 2],
  ['a hidden module', JSON_, `${MOCK}mock.patch.dict("sys.modules", {\n    "json": None})\n`, 2],
  ['monkeypatch', JSON_, 'import sys\nmonkeypatch.setitem(sys.modules, "json", None)\n', 2],
  ['a patched helper', ITEMS, `${MOCK}mock.patch("six.iteritems")\n`, 2],
  ['a patched move', INPUT, `${MOCK}import six\nmock.patch.object(six.moves, "input")\n`, 3],
  ['a mapping with its own method', FUTURE, 'class A(dict):\n    def iteritems(self): ...\n', 2],
  [
    'a patched builtin',
    'from io import open\nopen(a)\n',
    `${MOCK}import app\nmock.patch("builtins.open")\n`,
    3,
  ],
  [
    'a misspelt assertion',
    'import mock\n',
    'from app import mock\nmock.Mock().called_with(1)\n',
    2,
  ],
])('holds a change back for %s, and names the place', (_, text, test, line) => {
  const result = cleanAmong(text, { 'test_app.py': test });
  expect(result.text).toBe(text);
  expect(result.notices.map(({ message }) => message).join()).toContain(`test_app.py:${line}`);
});

test('reads a flag where another file defines it', () => {
  const compat = 'import sys\nPY2 = sys.version_info[0] == 2\n';
  expect(cleanAmong(FLAG, { 'compat.py': compat }).text).not.toContain('old()');
  for (const target of ['compat.PY2', 'app.PY2', 'compat.sys', 'sys.version_info']) {
    const others = { 'compat.py': compat, 'test_app.py': `${MOCK}mock.patch("${target}")\n` };
    expect(cleanAmong(FLAG, others).text).toBe(FLAG);
  }
});

test('neither changes nor lists a flag that only has the name of a version', () => {
  const others = { 'compat.py': 'import os\nPY2 = "USE_PY2" in os.environ\n' };
  expect(cleanAmong(FLAG, others)).toMatchObject({ text: FLAG, notices: [] });
});

test('keeps the backport of mock for a file that takes a newer member from it', () => {
  const others = { 'test_app.py': 'from app import mock\nmock.AsyncMock()\n' };
  expect(cleanAmong('import mock\n', others, '3.7').text).toBe('import mock\n');
  expect(cleanAmong('import mock\n', others, '3.8').text).toBe(MOCK);
});

test.each([
  [
    'a flag of six that a module passes on',
    FLAG,
    { 'compat.py': 'from six import PY2\n' },
    'old()',
  ],
  [
    'a check, beside another patch',
    CHECK,
    { 'other.py': `${MOCK}mock.patch("sys.argv")\n` },
    'old',
  ],
  [
    'a name, beside another builtin',
    NAME,
    { 'other.py': 'import builtins\nbuiltins._ = a\n' },
    'try',
  ],
  [
    'an import, beside another stub',
    JSON_,
    { 'other.py': 'import sys\nsys.modules["a"] = b\n' },
    'try',
  ],
  [
    'a move whose patch moves too',
    INPUT,
    { 'other.py': `${MOCK}mock.patch("six.moves.input")\n` },
    'six',
  ],
  ['a plain metaclass', META, { 'other.py': 'class Meta(type):\n    size = 1\n' }, 'object'],
  [
    'text that another file makes',
    'import six\nfrom other import NAME\nprint(six.ensure_text(NAME))\n',
    { 'other.py': 'NAME = "a"\n' },
    'six',
  ],
])('cleans %s', (_, text, others, gone) => {
  const result = cleanAmong(text, others);
  expect(result.text).not.toBe(text);
  expect(result.text).not.toContain(gone);
});

test('hands `object` to a metaclass from another file that reads its bases', () => {
  const other =
    'class Meta(type):\n    def __init__(cls, name, bases, body):\n        print(bases)\n';
  expect(cleanAmong(META, { 'other.py': other }).text).toContain('(object, metaclass=Meta)');
});

test("does not trust another file's annotation of text", () => {
  const text = 'import six\nfrom other import name\nprint(six.ensure_text(name()))\n';
  expect(cleanAmong(text, { 'other.py': 'def name() -> str:\n    return read()\n' }).text).toBe(
    text,
  );
});

describe('the import that only a dead branch used', () => {
  const text = lines(
    'import sys',
    'import codec',
    'if sys.version_info < (3,):',
    '    codec.old()',
  );

  test.each([
    ['registers a function', { 'codec.py': 'import hooks\n@hooks.register\ndef old(): ...\n' }],
    ['loads a module that acts', { 'codec.py': 'import setup\n', 'setup.py': 'configure()\n' }],
    ['sets a variable', { 'codec.py': 'import os\nos.environ["A"] = "1"\n' }],
    ['a doctest takes', { 'codec.py': '', 'docs/guide.rst': '>>> import app\n>>> app.codec\n' }],
    ['getattr takes', { 'codec.py': '', 'other.py': 'import app\ngetattr(app, "codec")\n' }],
    ['sys.modules gives', { 'codec.py': '', 'other.py': 'import sys\nsys.modules["app"].codec\n' }],
    ['__import__ gives', { 'codec.py': '', 'other.py': '__import__("app").codec\n' }],
  ])('stays if it is one that %s', (_, others) => {
    expect(cleanAmong(text, others).text).toBe('import codec\n');
  });

  test('goes if its module only defines things', () => {
    expect(cleanAmong(text, { 'codec.py': 'def old(): ...\n' }).text).not.toContain('codec');
  });
});
