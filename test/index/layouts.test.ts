// Repositories in which the folder that is on the path is not plain to see.
import { families, rewrites } from '../../rewrites/registry.js';
import { cleanProject } from '../../src/project/clean-project.js';
import { clean } from '../support/clean.js';
import { folderWith } from '../support/files.js';
import { indexOf } from '../support/repository.js';

const MODEL = 'from pydantic import BaseModel\nclass Order(BaseModel): pass\n';
const PLAIN = 'class Order:\n    def dict(self): pass\n';

test.each([
  ['src/__init__.py', 'src/shop/models.py', 'tests/test_a.py', 'shop.models'],
  ['backend/__init__.py', 'backend/shop/models.py', 'backend/shop/views.py', 'shop.models'],
  ['site/apps/__init__.py', 'site/apps/shop/models.py', 'site/urls.py', 'shop.models'],
  ['tools/__init__.py', 'tools/models.py', 'tools/run.py', 'models'],
  ['core/acme/shop/__init__.py', 'core/acme/shop/models.py', 'app/main.py', 'acme.shop.models'],
])('with %s, %s is seen from %s', (init, module, importer, name) => {
  const ask = indexOf({
    [init]: '',
    [module]: MODEL,
    [importer]: `from ${name} import Order, BaseModel\nclass Secret(Order):\n    def dict(self): pass\n`,
  });
  expect(ask('takerOf', module, 'BaseModel')).toEqual({ path: importer, line: 1 });
  expect(ask('overridersOf', `${module}:Order`, 'dict').map(({ id }) => id)).toEqual([
    `${importer}:Secret`,
  ]);
});

test('a script beside the importer comes before the standard module of its name', () => {
  const ask = indexOf({
    'scripts/parser.py': 'from typing import List\n',
    'scripts/main.py': 'from parser import List\n',
  });
  expect(ask('takerOf', 'scripts/parser.py', 'List')?.path).toBe('scripts/main.py');
});

test('a module in a package does not stand for the installed package of its name', () => {
  const ask = indexOf({
    'proj/__init__.py': '',
    'proj/celery.py': 'from celery import Celery\napp = Celery()\n',
    'proj/tasks.py': '',
  });
  for (const name of ['celery.Task', 'celery.Celery'])
    expect(ask('definitionOf', 'proj/tasks.py', name)).toEqual({ kind: 'external', name });
});

test.each([
  ['a script in a package', { 'tools/__init__.py': '', 'tools/models.py': PLAIN }],
  [
    'a changed path',
    { 'old/models.py': PLAIN, 'tools/run.py': 'import sys\nsys.path.insert(0, x)' },
  ],
  ['a later star import', { 'models.py': `${MODEL}from old import *\n`, 'old.py': PLAIN }],
])('%s may mean another class', (_, files) => {
  const kindAmong = (others) =>
    indexOf({ 'models.py': MODEL, ...others })('definitionOf', 'tools/run.py', 'models.Order').kind;
  expect([kindAmong({}), kindAmong(files)]).toEqual(['class', 'unknown']);
});

test.each(['x = (1,\n', 'x = """open\n', '<<<<<<< HEAD\nf(a,\n=======\n'])(
  'the imports and classes after %j still count',
  (fault) => {
    const ask = indexOf({
      'models.py': MODEL,
      'a.py': `${fault}from models import Order\nclass Secret(Order):\n    def dict(self): pass\n`,
    });
    expect(ask('takerOf', 'models.py', 'Order')?.path).toBe('a.py');
    expect(ask('overridersOf', 'models.py:Order', 'dict')).toHaveLength(1);
  },
);

test.each([
  'class Secret(  # a class :)\n    Mixin[a:b], Order,\n): pass',
  'class Secret \\\n    (Order): pass',
  'from models import Order as Base\nclass Secret(Base): pass',
  'import models\nBase = models.Order  # short\nclass Secret(Base): pass',
])('the subclass is found in %j', (code) => {
  const ask = indexOf({ 'models.py': MODEL, 'a.py': `from models import *\n${code}` });
  expect(ask('subclassesOf', 'models.py:Order').map(({ id }) => id)).toEqual(['a.py:Secret']);
});

test.each([
  ['a class', { 'p/models.py': 'class Sequence: pass\n' }],
  ['a submodule', { 'p/Sequence.py': '' }],
  [
    'an import that is taken',
    { 'p/models.py': 'from Bio import Sequence\n', 'main.py': 'from p import Sequence\n' },
  ],
])('no new import is carried over %s that a package passes on', (_, files) => {
  const cleaned = (more) =>
    clean('import typing\nx: typing.Sequence[int]\n', {
      path: 'p/util.py',
      others: {
        'p/__init__.py': 'from .models import *\nfrom .util import *\n',
        'p/models.py': 'size = 1\n',
        ...more,
      },
    }).text;
  expect(cleaned({})).toContain('from collections.abc import Sequence');
  expect(cleaned(files)).toBe('import collections.abc\nx: collections.abc.Sequence[int]\n');
});

test.each(['scripts/shlex.py', 'src/pipes/__init__.py'])('%s holds `pipes` back', (own) => {
  const code = 'import pipes\npipes.quote(a)\n';
  const cleaned = (others) => clean(code, { path: 'scripts/run.py', others }).text;
  expect(cleaned({ 'other.py': '' })).toContain('shlex');
  expect(cleaned({ [own]: '' })).toBe(code);
});

test('no star import can redefine None', () => {
  const code = 'from numpy import *\nfrom typing import Optional\nx: Optional[int]\n';
  expect(clean(code, { python: '3.11' }).text).toContain('x: int | None');
});

test('no star import can redefine a method', () => {
  const { text } = clean('from numpy import *\nprint("%s: %s" % ("a" + "b", "c".upper()))\n');
  expect(text).not.toContain('%');
});

test('a setting is read through an alias of `settings`', () => {
  const ask = indexOf({
    'conf.py': 'USE_L10N = True\n',
    'a.py': 'from django.conf import settings as options\noptions.USE_L10N\n',
  });
  expect(ask('takerOf', 'conf.py', 'USE_L10N')).toEqual({ path: 'a.py', line: 2 });
});

test.each([
  ['from hooks import Plugin\nplugin = Plugin("a")', true],
  ['from hooks import ALL\nALL += [1]', true],
  ['from hooks import Meta\nclass A(metaclass=Meta): pass', true],
  ['from hooks import on\nclass A:\n    @on("start")\n    def run(self): pass', true],
  ['class A:\n    def __init_subclass__(cls): pass\nclass B(A): pass', true],
  ['import re\nWORD = re.compile("a")\nNAMES = dict(a=1)', false],
  ['import abc\nclass A(metaclass=abc.ABCMeta):\n    @property\n    def a(self): pass', false],
])('importing %j has an effect: %s', (code, hasEffect) => {
  const effect = indexOf({ 'plug.py': code, 'main.py': '' })(
    'effectOfImport',
    'main.py',
    'plug',
    '',
  );
  expect(effect !== undefined).toBe(hasEffect);
});

describe('a module is cleaned for an older importer', () => {
  const workerFile = new URL('../../dist/clean-worker.cjs', import.meta.url);
  const changedIn = async (files, module, importer) => {
    const root = folderWith({
      'pyproject.toml': '[project]\nname = "a"\nrequires-python = ">=3.11"\n',
      'lambda/runtime.txt': 'python-3.9\n',
      'lambda/handler.py': importer,
      [module]: 'from typing import Optional\nx: Optional[int] = None\n',
      ...files,
    });
    const report = await cleanProject(root, { catalogue: { rewrites, families, workerFile } });
    return report.files.some(({ changes }) => changes.length > 0);
  };

  test.each([
    ['import acme.core.util', 'core/acme/core/util.py', { 'core/acme/core/__init__.py': '' }],
    ['import core', 'libs/core/core.py', {}],
    ['import common.util', 'a/common/util.py', { 'b/common/util.py': '' }],
    ['import common.util', 'src/common/util.py', { 'src/__init__.py': '' }],
    ['import importlib\nimportlib.import_module("common.util")', 'common/util.py', {}],
    ['from common import *', 'common/util.py', { 'common/__init__.py': '__all__ = ["util"]\n' }],
  ])('%j loads %s', async (importer, module, files) => {
    expect(await changedIn(files, module, 'import os\n')).toBe(true);
    expect(await changedIn(files, module, importer)).toBe(false);
  });
});
