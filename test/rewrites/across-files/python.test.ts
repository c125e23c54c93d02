import { clean, lines, only } from '../../support/clean.js';

function beside(id: string, text: string, other: string) {
  const others = { 'other.py': `${other}\n` };
  const result = clean(text, { using: only(id), others });
  return { isChanged: result.text !== text, messages: result.notices.map((each) => each.message) };
}

const heldAt = (line: number) => ({
  isChanged: false,
  messages: [expect.stringContaining(`\`other.py:${line}\``)],
});
const CLEANED = { isChanged: true, messages: [] };

describe('percent-format', () => {
  const format = (text: string, other: string) => beside('percent-format', text, other);
  const DECLARED = 'from other import Item\ndef f(item: Item):\n    return "is %s" % item\n';
  const IMPORTED = 'from other import value\nprint("is %s" % value)\n';

  test.each([
    [IMPORTED, 'value = "a"'],
    [IMPORTED, 'import os\nvalue = os.path.join(a, b)'],
    [IMPORTED.replace('% value', '% value()'), 'def value():\n    return 1'],
    [DECLARED, 'class Item: ...\nclass Money:\n    def __format__(self, spec): ...'],
  ])('changes %j beside %j', (text, other) => expect(format(text, other)).toEqual(CLEANED));

  test.each([
    [IMPORTED, 'value = (1,)'],
    [IMPORTED, 'value = None'],
    [
      'from other import Field\nclass A:\n    pair = Field()\n    def f(self):\n        return "is %s" % self.pair\n',
      'class Field: ...',
    ],
    [IMPORTED, 'import os\nvalue = os.getenv("A", ())'],
    [DECLARED, 'class Item(tuple): ...'],
    [DECLARED, 'class Item: ...\nclass Pair(Item, tuple): ...'],
    ['count = 1\nprint("%d" % count)\n', 'from app import module\nmodule.count = 1.5'],
    ['name = a.upper()\nprint("is %s" % name)\n', 'from app import module\nmodule.name = (1,)'],
    [
      'class A:\n    n = 0\ndef f(a: A):\n    k = a.n\n    return "%d" % k\n',
      'from app.module import A\nA().n = 1.5',
    ],
  ])('keeps %j beside %j', (text, other) => expect(format(text, other).isChanged).toBe(false));

  test.each([
    [DECLARED, 'class Item:\n    size = 1\n    def __format__(self, spec): ...'],
    [DECLARED, 'class Item: ...\nclass Sub(Item):\n    def __format__(self, spec): ...'],
    [
      'def f(name: str):\n    return "is %s" % name\n',
      'class Secret(str):\n    size = 1\n    def __format__(self, spec): ...',
    ],
    [
      'try:\n    run()\nexcept Exception as error:\n    print("is %s" % error)\n',
      'class Refused(ValueError):\n    size = 1\n    def __format__(self, spec): ...',
    ],
  ])('names the __format__ that %j may reach', (text, other) =>
    expect(format(text, other)).toEqual(heldAt(3)),
  );
});

test('metaclass-type keeps an attribute that is read', () => {
  const text = 'class A:\n    __metaclass__ = type\n    size = 1\n';
  expect(beside('metaclass-type', text, 'print(kind.__metaclass__)')).toEqual(heldAt(1));
  expect(beside('metaclass-type', text, '__metaclass__ = type')).toEqual(CLEANED);
});

describe('yield-from', () => {
  test('keeps a generator that is sent to', () => {
    const text = 'def _rows():\n    for row in [1, 2]:\n        yield row\n';
    const other = 'from app.module import _rows\nrows = _rows()\n';
    expect(beside('yield-from', text, `${other}rows.send(1)`)).toEqual(heldAt(2));
    expect(beside('yield-from', text, other)).toEqual(CLEANED);
  });

  test('tells a method of the repository from that of a dict', () => {
    const text = lines(
      'from other import Table',
      'def _rows(table: Table):',
      '    for row in table.values():',
      '        yield row',
    );
    const generator = 'class Table:\n    def values(self):\n        yield 1';
    expect(beside('yield-from', text, generator).isChanged).toBe(false);
    expect(beside('yield-from', text, 'class Table(dict): ...')).toEqual(CLEANED);
  });
});

test('remove-affix is for text alone', () => {
  const text = lines(
    'from other import Route',
    'def f(route: Route):',
    '    return route[1:] if route.startswith("/") else route',
  );
  const own = 'class Route:\n    def startswith(self, prefix): ...';
  expect(beside('remove-affix', text, own)).toEqual({ isChanged: false, messages: [] });
  expect(beside('remove-affix', text.replace(': Route', ''), own)).toEqual(heldAt(2));
  expect(beside('remove-affix', text, 'class Route(str): ...')).toEqual(CLEANED);
});

test('io-open keeps a call that a patch would begin to catch', () => {
  const text = 'import io\ndef f():\n    return io.open("a")\n';
  const other = 'import builtins, app.module\nbuiltins.open = fake';
  expect(beside('io-open', text, other)).toEqual(heldAt(2));
  expect(beside('io-open', text, 'import app.module')).toEqual(CLEANED);
});

test('super-arguments follows a decorator to its module', () => {
  const text = lines(
    'from other import tagged',
    '@tagged',
    'class A(B):',
    '    def f(self):',
    '        super(A, self).f()',
  );
  const change = (other: string) => beside('super-arguments', text, other);
  expect(change('def tagged(cls):\n    cls.tag = 1\n    return cls')).toEqual(CLEANED);
  expect(change('def tagged(cls):\n    return wrap(cls)').isChanged).toBe(false);
});

test.each([
  'if PY3:\n    number = int\nelse:\n    number = long',
  'from six.moves.builtins import int as number',
])('a value from a compatibility module is known before that is cleaned: %j', (other) => {
  const text = 'from other import number\nprint("%d" % number(a))\n';
  expect(beside('percent-format', text, other)).toEqual(CLEANED);
});
