import { fileAmong } from '../support/repository.js';

const MODELS = `
from contextlib import contextmanager
from typing import Generic, Iterator, Optional, Type, TypeVar
import lib

class Base(lib.Model):
    @classmethod
    def make(cls):
        return cls()

class Item(Base): pass

class Order(Base):
    first: Item
    items: list[Item]
    by_name: "dict[str, Item]"
    def __init__(self):
        self.spare = Item()
    @property
    def last(self):
        return self.items[-1]

T = TypeVar("T", bound=Base)
DEFAULT = Order()

class Store(Generic[T]):
    rows: list[T]
    def get(self) -> T: ...

def stated() -> Optional[Order]: ...
def plain():
    return Order()
def mixed(flag):
    return Order() if flag else Item()
async def later() -> Order: ...
def same(value: T) -> T: ...
def load(kind: Type[T]) -> T: ...
@lib.wrap
def wrapped() -> Order: ...
@contextmanager
def opened() -> Iterator[Order]: ...
`;

/** The classes that the argument of `show(...)` may have. */
function shown(code: string, others = {}) {
  const file = fileAmong({
    'main.py': `import models\nfrom models import *\n${code}\n`,
    'models.py': MODELS,
    ...others,
  });
  const [call] = file.source.nodesOfWord('show');
  return file.types
    .possibleTypesOf(call.next!.children[0])
    .map(({ name }) => name.replace(/.*[.:]/, '') || '?')
    .join(' ');
}

test.each([
  ['show(models.Order())', 'Order'],
  ['show(stated())', 'Order NoneType'],
  ['show(plain())', 'Order'],
  ['show(mixed(a))', 'Order Item'],
  ['show(wrapped())', '?'],
  ['async def f():\n  show(await later())', 'Order'],
  ['show(later())', 'Awaitable'],
  ['show(DEFAULT)', 'Order'],
  ['show(DEFAULT.first)', 'Item'],
  ['show(DEFAULT.spare)', 'Item'],
  ['show(DEFAULT.last)', 'Item'],
  ['show(DEFAULT.missing)', '?'],
  ['for each in DEFAULT.items: show(each)', 'Item'],
  ['for name, each in DEFAULT.by_name.items(): show(each)', 'Item'],
  ['[show(each) for _, each in enumerate(DEFAULT.items)]', 'Item'],
  ['show(Item.make())', 'Item'],
  ['show(same(Item()))', 'Item'],
  ['show(same(unknown()))', 'Base'],
  ['show(load(Order))', 'Order'],
  ['def f(a: T): show(a)', 'Base'],
  ['def f[U: Order](a: U): show(a)', 'Order'],
  ['def f(a: "Order | Item"): show(a)', 'Order Item'],
  ['def f(a: Order | Item):\n  if isinstance(a, Item): return\n  show(a)', 'Order'],
  ['def f(a: Order):\n  if isinstance(a, Base): return\n  show(a)', '?'],
  ['def f(a: Order):\n  if not hasattr(a, "first"): show(a)', '?'],
  ['def f(a: Order):\n  if type(a) is dict: show(a)', 'dict'],
  ['def f(a):\n  if type(a) is not Item: return\n  show(a)', 'Item'],
  ['def f(a: Order):\n  match a:\n    case dict(): show(a)', 'dict'],
  ['def f(a: Order):\n  match a:\n    case Order(): pass\n    case _: show(a)', '?'],
  ['def f(a):\n  if isinstance(a.body, Item): show(a.body)', 'Item'],
  ['def f(a):\n  if isinstance(a.body, Item):\n    a.body = g()\n    show(a.body)', '?'],
  ['a: Order = Order()\na = a.dump()\nshow(a)', '?'],
  ['a: Order\na = g()\nshow(a)', 'Order'],
  ['class A:\n  a: Order\n  def f(self):\n    self.a = self.a.dump()\n    show(self.a)', '?'],
  ['all = [Item(**row) for row in rows]\nfor each in all: show(each)', 'Item'],
  ['all = [Item()]\nall.append(g())\nfor each in all: show(each)', '?'],
  ['def f(*all: Item):\n  for each in all: show(each)', 'Item'],
  ['def f(store: Store[Item]): show(store.get())', 'Item'],
  ['def f(store: Store[Item]): show(store.rows[0])', 'Item'],
  ['def f(store: Store): show(store.get())', 'Base'],
  ['class Orders(Store[Order]): pass\nshow(Orders().get())', 'Order'],
  ['class Box[U]:\n  held: U\ndef f(box: Box[Item]): show(box.held)', 'Item'],
  ['with opened() as a: show(a)', 'Order'],
  ['class Mine(Order):\n  def f(self): show(self.spare)', 'Item'],
])('in %j the value is: %s', (code, classes) => {
  expect(shown(code)).toBe(classes);
});

test('a subclass in another file widens what a method without an annotation gives', () => {
  const code = 'def f(a: Order): show(a.last)';
  const heir = 'from models import Order\nclass Odd(Order):\n  last = 1';
  expect(shown(code)).toBe('Item');
  expect(shown(code, { 'odd.py': heir })).toBe('Item int');
});

test('an attribute without an annotation is unknown where another module assigns to it', () => {
  const other = 'from models import Order\norder = Order()\norder.spare = order.first = 1';
  expect(shown('show(DEFAULT.spare)', { 'a.py': other.replace('order.first = ', '') })).toBe(
    'Item ?',
  );
  expect(shown('show(DEFAULT.first)', { 'a.py': other })).toBe('Item');
});

test('a constant that another module assigns to is unknown', () => {
  const others = { 'limits.py': 'SIZE = 1' };
  expect(shown('import limits\nshow(limits.SIZE)', others)).toBe('int');
  expect(
    shown('import limits\nshow(limits.SIZE)', {
      ...others,
      'a.py': 'import limits\nlimits.SIZE = f()',
    }),
  ).toBe('int ?');
});

test.each([
  ['def f(**options):\n    options.get()', 'builtins.dict'],
  ['def f(*options):\n    options.get()', 'builtins.tuple'],
  ['f = lambda **options: options.get()', 'builtins.dict'],
])('in %j the parameter is a %s', (code, expected) => {
  const file = fileAmong({ 'main.py': `${code}\n` });
  expect(file.typeOf(file.source.nodesOfWord('options').at(-1))?.name).toBe(expected);
});
