import { rewrites } from '../../../rewrites/registry.js';
import { clean, lines, type Settings } from '../../support/clean.js';

const using = rewrites.filter(({ family }) => family === 'typing');

function beside(text: string, other: string, settings: Settings = {}) {
  const result = clean(text, { using, others: { 'other.py': `${other}\n` }, ...settings });
  return { isChanged: result.text !== text, messages: result.notices.map((each) => each.message) };
}

const heldAt = (line: number) => ({
  isChanged: false,
  messages: expect.arrayContaining([expect.stringContaining(`\`other.py:${line}\``)]),
});
const CLEANED = { isChanged: true, messages: [] };
const LEFT = { isChanged: false, messages: [] };

describe('a member of a union from another file', () => {
  const text = lines('from typing import Optional', 'from other import Kind', 'x: Optional[Kind]');

  test.each([
    'def Kind(): ...',
    'Kind = "list[Kind]"',
    'from threading import Lock as Kind',
    'from typing import TypedDict\nKind = TypedDict',
    'try:\n    from fast import Kind\nexcept ImportError:\n    Kind = None',
    'from functools import partial\nKind = partial(dict, a=1)',
    'import json as Kind',
  ])('has no | after %j', (other) => expect(beside(text, other)).toEqual(LEFT));

  test.each([
    'class Kind: ...',
    'Kind = dict[str, "Kind"]',
    'Kind = int | None',
    'from typing import NewType\nKind = NewType("Kind", int)',
    'from typing import TypeVar\nKind = TypeVar("Kind")',
    'from typing import Literal\nKind = Literal["a"]',
    'from enum import Enum\nKind = Enum("Kind", "a b")',
    'from collections import namedtuple\nKind = namedtuple("Kind", "a")',
    'from datetime import date as Kind',
  ])('has | after %j', (other) => expect(beside(text, other)).toEqual(CLEANED));

  test('may be a class in lower case, or alone', () => {
    const union = 'from typing import Union\nimport other\nx: Union[other.point, int]\n';
    expect(beside(union, 'class point: ...')).toEqual(CLEANED);
    expect(beside(union.replace(', int', ''), 'class point: ...')).toEqual(CLEANED);
  });

  test('is not confused with a name of an unrelated module', () => {
    const others = { 'other.py': 'class Kind: ...\n', 'third.py': 'Kind = None\n' };
    expect(clean(text, { using, others }).text).toContain('Kind | None');
  });
});

describe('code that compares annotations', () => {
  const field = (type: string) => `import typing as t\nclass A:\n    x: t.${type}\n`;

  test.each([
    ['List[int]', 'from typing import List\nhint == List[int]'],
    ['List[int]', 'from typing import *\nhint in (str, List[int])'],
    ['List[int]', 'import typing\nhint == typing.Optional[typing.List[int]]'],
    ['Dict', 'from typing import Dict\nhint is Dict'],
    ['Sequence[int]', 'import typing\nPARSERS = {typing.Sequence[int]: parse}'],
    ['Set[int]', 'import typing\nisinstance(hint, typing._GenericAlias)'],
    ['Optional[int]', 'from typing import Union\norigin is not Union'],
    ['Optional[int]', 'import typing\nhint.__origin__'],
  ])('holds back %s in %j', (type, other) => expect(beside(field(type), other)).toEqual(heldAt(2)));

  test.each([
    ['List[int]', 'from typing import List\norigin in (list, List)'],
    ['List[int]', 'from ast import List\nkind == List[0]'],
    ['List[int]', 'from typing import Dict\nhint == Dict[str, int]'],
    ['Optional[int]', 'from typing import Union\nhint == Union[int, None]'],
    ['Optional[int]', 'import types, typing\norigin in (typing.Union, types.UnionType)'],
    ['Optional[int]', 'class Union: ...\nkind is Union'],
    ['Optional[int]', '"""Tests `origin is typing.Union`."""'],
  ])('lets %s change beside %j', (type, other) =>
    expect(beside(field(type), other)).toEqual(CLEANED),
  );

  test('reaches a function only if that is handed on', () => {
    const text = 'from typing import Optional\ndef run(x: Optional[int]): ...\n';
    const other = 'from typing import Union\norigin is Union\nfrom app.module import run\n';
    expect(beside(text, `${other}run(1)`)).toEqual(CLEANED);
    expect(beside(text, `${other}command(run)`)).toEqual(heldAt(2));
    expect(beside(text, `${other}getmembers(module)`)).toEqual(heldAt(2));
    expect(beside(text, `${other}command(run), fields(model)`)).toEqual(CLEANED);
  });

  test('holds back an alias that is joined to a string', () => {
    const text = 'from typing import List\nRows = List[int]\n';
    expect(beside(text, 'from app.module import Rows\nx: "Later" | Rows')).toEqual(heldAt(2));
  });
});

describe('a base from another file', () => {
  const model = (field: string) =>
    lines('import typing as t', 'from other import Base', 'class A(Base):', `    x: t.${field}`);
  const deferred = `from __future__ import annotations\n${model('List[int]')}`;
  const old = { python: '3.8' };

  test('reads nothing if it is plain', () =>
    expect(beside(deferred, 'class Base: ...', old)).toEqual(CLEANED));

  test('may be a model', () =>
    expect(beside(deferred, 'import pydantic\nclass Base(pydantic.BaseModel): ...', old)).toEqual(
      LEFT,
    ));

  test('may have a metaclass', () =>
    expect(beside(deferred, 'from lib import Meta\nclass Base(metaclass=Meta): ...', old)).toEqual({
      isChanged: false,
      messages: [expect.stringContaining('`Meta`')],
    }));

  test('may read the annotations itself', () => {
    const other = 'class Base:\n    def __init_subclass__(cls):\n        load(cls.__annotations__)';
    expect(beside(deferred, other, old)).toEqual(heldAt(3));
    expect(beside(model('List[int]'), other)).toEqual(heldAt(3));
  });

  test('may be of pydantic 1 beside pydantic 2', () => {
    const settings = { libraries: { pydantic: '2.5' } };
    const base = (module: string) => `from ${module} import BaseModel\nclass Base(BaseModel): ...`;
    expect(beside(model('Type = str'), base('pydantic.v1'), settings).isChanged).toBe(false);
    expect(beside(model('Type = str'), base('pydantic'), settings)).toEqual(CLEANED);
  });
});

describe('code that evaluates annotations', () => {
  const HINTS = 'import typing\ntyping.get_type_hints(thing)\nfrom app.module import f\nthing = f';
  const FUTURE = 'from __future__ import annotations\n';

  test('holds back what the target cannot evaluate', () => {
    const text = `${FUTURE}from typing import Optional\ndef f(x: Optional[int]): ...\n`;
    expect(beside(text, HINTS, { python: '3.9' })).toEqual(heldAt(2));
    expect(beside(text, HINTS.replace('= f', '= f()'), { python: '3.9' })).toEqual(CLEANED);
    expect(beside(text, HINTS, { python: '3.10' })).toEqual(CLEANED);
  });

  test('holds back a quoted name in a builtin before 3.11', () => {
    const text = 'from typing import List\ndef f(x: List["A"]): ...\n';
    expect(beside(text, HINTS, { python: '3.10' })).toEqual(heldAt(2));
  });

  test('keeps the declaration that a deferred annotation needs', () => {
    const text = 'from typing import TypeVar\n_T = TypeVar("_T")\ndef f(x: _T): ...\n';
    const settings = { python: '3.12' };
    expect(beside(FUTURE + text, HINTS, settings)).toEqual(heldAt(2));
    expect(beside(FUTURE + text.replace('f(', 'f[_T]('), HINTS, settings)).toEqual(heldAt(2));
    expect(beside(text.replace('x: _T', 'x: _T, y: "_T"'), HINTS, settings)).toEqual(heldAt(2));
    expect(beside(text, HINTS, settings)).toEqual(CLEANED);
    expect(beside(FUTURE + text, HINTS, { python: '3.13' })).toEqual(CLEANED);
  });
});

test('a type variable from another file does not mix with type parameters', () => {
  const text = lines(
    'from typing import TypeVar',
    'from other import Model',
    '_T = TypeVar("_T")',
    'def f(x: _T, y: Model): ...',
  );
  const variable = 'import typing\nModel = typing.TypeVar("Model")';
  expect(beside(text, variable, { python: '3.12' })).toEqual(LEFT);
  expect(beside(text, 'class Model: ...', { python: '3.12' })).toEqual(CLEANED);
});

test('a TypedDict stays with the backport for a closed subclass', () => {
  const text = 'from typing_extensions import TypedDict\nclass A(TypedDict): ...\n';
  const other = 'from app.module import A\nclass B(A, closed=True): ...';
  expect(beside(text, other, { python: '3.13' })).toEqual(LEFT);
  expect(beside(text, other.replace('closed', 'total'), { python: '3.13' })).toEqual(CLEANED);
});

describe('an import that another file reads', () => {
  const text = 'from typing import List\nx: List[int]\n';
  const notebook = (...source: string[]) =>
    JSON.stringify({
      cells: source.map((code) => ({ cell_type: 'code', source: [code], metadata: {} })),
      metadata: {},
      nbformat: 4,
    });

  test.each([
    [{ 'report.ipynb': notebook('%run -i ./app/module.py', 'y: List[str]') }, true],
    [{ 'report.ipynb': notebook('%run app/module', 'y: List[str]') }, true],
    [{ 'report.ipynb': notebook('%run app/module.py', 'y = x') }, false],
    [{ 'a.py': 'import app.module as m\n', 'b.py': 'import a\na.m.List\n' }, true],
    [{ 'a.py': 'from app import module\n', 'b.py': 'from a import *\nmodule.x\n' }, false],
  ])('beside %j, stays: %s', (others, stays) => {
    const result = clean(text, { using, others });
    expect(result.text).toContain('list[int]');
    expect(result.text.includes('import List')).toBe(stays);
  });
});
