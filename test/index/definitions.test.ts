import { indexOf } from '../support/repository.js';

const CLASS = 'class Order: pass\n';

test.each([
  [
    'a package',
    { 'shop/__init__.py': '', 'shop/models.py': CLASS },
    'shop.models.Order',
    'shop/models.py:Order',
  ],
  [
    'a src layout',
    { 'src/shop/__init__.py': '', 'src/shop/models.py': CLASS },
    'shop.models.Order',
    'src/shop/models.py:Order',
  ],
  [
    'a namespace package',
    { 'shop/core/models.py': CLASS },
    'shop.core.models.Order',
    'shop/core/models.py:Order',
  ],
  [
    'a member of a monorepo',
    { 'libs/a/shop/__init__.py': CLASS },
    'shop.Order',
    'libs/a/shop/__init__.py:Order',
  ],
  [
    'a script beside it',
    { 'app/models.py': CLASS, 'other/models.py': CLASS },
    'models.Order',
    'app/models.py:Order',
  ],
  ['a relative import', { 'models.py': CLASS }, '..models.Order', 'models.py:Order'],
  [
    'a re-export',
    { 'shop/__init__.py': 'from .models import Order as Sale', 'shop/models.py': CLASS },
    'shop.Sale',
    'shop/models.py:Order',
  ],
  [
    'a star import',
    { 'shop/__init__.py': 'from .models import *', 'shop/models.py': CLASS },
    'shop.Order',
    'shop/models.py:Order',
  ],
  ['an alias', { 'shop.py': `${CLASS}Sale = Order` }, 'shop.Sale', 'shop.py:Order'],
  ['a stub', { 'shop.pyi': CLASS }, 'shop.Order', 'shop.pyi:Order'],
  [
    'the code before its stub',
    { 'shop.py': CLASS, 'shop.pyi': CLASS },
    'shop.Order',
    'shop.py:Order',
  ],
  ['a nested class', { 'shop.py': 'class A:\n  class B: pass' }, 'shop.A.B', 'shop.py:A.B'],
  [
    'a submodule',
    { 'shop/__init__.py': 'from . import tax', 'shop/tax.py': '' },
    'shop.tax',
    'shop/tax.py:',
  ],
  [
    'a function that hides its module',
    { 'shop/__init__.py': 'from .tax import tax', 'shop/tax.py': 'def tax(): pass' },
    'shop.tax',
    'shop/tax.py:tax',
  ],
  [
    'a library behind a module',
    { 'compat.py': 'from pydantic import BaseModel as Model' },
    'compat.Model',
    'pydantic.BaseModel',
  ],
  ['Python 2 code', { 'shop.py': `print "hello"\n${CLASS}` }, 'shop.Order', 'shop.py:Order'],
  [
    'a library, past a distant script of its name',
    { 'tools/redis.py': 'class Redis: pass' },
    'redis.Redis',
    'redis.Redis',
  ],
  [
    'a library, past a plain folder of its name',
    { 'redis/setup.py': '' },
    'redis.Redis',
    'redis.Redis',
  ],
  ['a cycle, to nothing', { 'a.py': 'from b import X', 'b.py': 'from a import X' }, 'a.X', ''],
  [
    'two distant packages, to nothing',
    { 'x/shop/__init__.py': CLASS, 'y/shop/__init__.py': CLASS },
    'shop.Order',
    '',
  ],
  [
    'a name that __all__ leaves out, to nothing',
    { 'a.py': 'from b import *', 'b.py': `__all__ = []\n${CLASS}` },
    'a.Order',
    '',
  ],
])('a name is followed through %s', (_, files, name, id) => {
  expect(indexOf({ 'app/main.py': '', ...files })('definitionOf', 'app/main.py', name).name).toBe(
    id,
  );
});

test.each([
  ['from lib import Base as B\nclass A(B): pass', ['lib.Base']],
  [
    'import lib\nclass A(\n  lib.Base[int],  # why\n  object,\n): pass',
    ['lib.Base', 'builtins.object'],
  ],
  ['import lib, six\nclass A(six.with_metaclass(Meta, lib.Base)): pass', ['lib.Base']],
  ['import lib\nBase = lib.make()\nclass A(Base): pass', ['lib.make()']],
  ['import lib\ndb = lib.Database()\nclass A(db.Model): pass', ['lib.Database().Model']],
  ['from lib import A\nclass A(A): pass', ['lib.A']],
  ['try:\n  from a import B\nexcept E:\n  from b import B\nclass A(B): pass', ['m.py:B']],
  ['class A(make()): pass', ['']],
])('the bases in %j', (code, bases) => {
  expect(indexOf({ 'm.py': code })('classInfo', 'm.py:A')?.bases.map(({ name }) => name)).toEqual(
    bases,
  );
});

test('the members of a class come from its code, and not from its strings', () => {
  const code =
    'class A:\n  """\n  def told(self): ...\n  """\n  size: int\n  if x:\n    a = b = 1\n  def run(this):\n    this.state, other.part = 1, 2\n    local = 3\n';
  const { members } = indexOf({ 'm.py': code })('classInfo', 'm.py:A')!;
  expect(
    Object.entries(members).map(([name, { kind, place }]) => `${name} ${kind} ${place.line}`),
  ).toEqual([
    'size variable 5',
    'a variable 7',
    'b variable 7',
    'run function 8',
    'state attribute 9',
  ]);
});

test('subclasses and overrides are found through aliases, mixins and functions', () => {
  const ask = indexOf({
    'base.py': 'import lib\nclass Base(lib.Model): pass',
    'alias.py': 'from base import Base as Parent\nRoot = Parent',
    'far.py': 'from alias import Root\nfrom mixin import Mixin\nclass Far(Mixin, Root): pass',
    'mixin.py': 'class Mixin:\n  def save(self): ...\nclass Apart:\n  def save(self): ...',
    'test_a.py': 'def test():\n  from base import Base\n  class Local(Base):\n    save = None',
  });
  const ids = (classes) => classes.map(({ id }) => id).sort();
  expect(ids(ask('subclassesOf', 'base.py:Base'))).toEqual([
    'far.py:Far',
    'test_a.py:test.<locals>.Local',
  ]);
  for (const name of ['base.py:Base', 'lib.Model'])
    expect(ids(ask('overridersOf', name, 'save'))).toEqual([
      'mixin.py:Mixin',
      'test_a.py:test.<locals>.Local',
    ]);
});

test('an answer in a cycle does not depend on what was asked before', () => {
  const files = {
    'a.py': 'import b\ndef f():\n  return b.g() if x else 1',
    'b.py': 'import a\ndef g():\n  return a.f() if x else "s"',
  };
  const [cold, warm] = [indexOf(files), indexOf(files)];
  warm('signatureOf', {}, 'a.py:f');
  expect(warm('signatureOf', {}, 'b.py:g')).toEqual(cold('signatureOf', {}, 'b.py:g'));
});

test('a word is found in every part of a large repository', () => {
  const files = Object.fromEntries(
    Array.from({ length: 2100 }, (_, n) => [
      `m${n}.py`,
      n % 700 === 0 ? 'thing.größe = 1' : `other${n} = 1`,
    ]),
  );
  const uses = indexOf(files)('usesOf', { word: 'größe', kinds: ['member'], actions: ['write'] });
  expect(uses.map(({ place }) => place.path)).toEqual(['m0.py', 'm1400.py', 'm700.py']);
});
