import { families, rewrites } from '../../rewrites/registry.js';
import { cleanProject } from '../../src/project/clean-project.js';
import { folderWith } from '../support/files.js';

const catalogue = {
  families,
  rewrites,
  workerFile: new URL('../../dist/clean-worker.cjs', import.meta.url),
};
const FIELD = 'from typing import Optional\nfrom other import Json\nvalue: Optional[Json]\n';
const DEFERRED = 'from __future__ import annotations\nfrom typing import List\nvalue: List[int]\n';
const CHECK = 'import sys\nif sys.version_info < (3,):\n    old()\n';
const FLAG = 'import six\nif six.PY2:\n    old()\n';
const WARN = 'import logging\nlogging.getLogger().warn("low")\n';
const NOW = 'from datetime import datetime\nnow = datetime.utcnow()\n';

const ALIAS = 'from typing import Union\nNum = Union[int, float]\n';
const NAMED = 'from threading import Thread\ndef f(t: Thread): return t.getName()\n';
const TEXT_TYPE = 'text_type = str\nprint(text_type(1))\n';
const RUN = 'import subprocess\nsubprocess.run(a, universal_newlines=True)\n';
const MOCK = 'import mock\nmock.Mock()\n';
const STARRED = 'from other import *\nclass A(object): pass\n';
const NOW_STARRED = NOW.replace('\n', '\nfrom other import *\n');
const IMPORTED = 'from typing import List\nfrom other import *\nvalue: List[int]\n';

async function isChangedAmong(files, python = '3.11') {
  const folder = folderWith({ '.github/pycleaner.yml': `python: "${python}"\n`, ...files });
  const report = await cleanProject(folder, { catalogue });
  return report.files.some(({ path, output }) => path.endsWith('app.py') && output);
}

test.each([
  [{ 'app.py': MOCK, 'mock.py': '' }, false],
  [{ 'src/app.py': 'import pipes\npipes.quote(a)\n', 'src/pipes.py': '' }, false],
  [{ 'src/app.py': 'import pipes\npipes.quote(a)\n' }, true],
  [
    { 'app.py': TEXT_TYPE, 'bin/tool': '#!/usr/bin/env python3\nfrom app import text_type\n' },
    false,
  ],
  [{ 'app.py': TEXT_TYPE, README: 'from app import text_type\n' }, true],
  [{ 'app.py': MOCK, 'mock/__init__.py': '' }, false],
  [{ 'app.py': MOCK, 'pkg/__init__.py': '', 'pkg/mock.py': '' }, true],
  [{ 'app.py': 'import pipes\npipes.quote(a)\n', 'pipes.py': '' }, false],
  [{ 'app.py': 'from pipes import quote\nquote(a)\n', 'pipes.py': '' }, false],
  [{ 'app.py': 'import pipes\npipes.quote(a)\n', 'pipes.py': '', 'os.py': '' }, true],
])('with modules of its own, whether %j changes: %s', async (files, isChanged) => {
  expect(await isChangedAmong(files)).toBe(isChanged);
});

test('a file that is excluded from cleaning still counts as a user', async () => {
  const config = { '.github/pycleaner.yml': 'python: "3.11"\nexclude: [old]\n' };
  const files = { ...config, 'app.py': TEXT_TYPE };
  expect(await isChangedAmong(files)).toBe(true);
  expect(await isChangedAmong({ ...files, 'old/a.py': 'from app import text_type\n' })).toBe(false);
});

test.each([
  [STARRED, 'class Error(object):\n    def object(self): ...', true],
  [STARRED, 'from base import *', true],
  [STARRED, '# The base for each object\nsize = [1 for a in object]', true],
  [STARRED, 'def object(cls): ...', false],
  ['from other import *\nfrom mock import patch\npatch(a)\n', 'def patch(url): ...', false],
  ['from other import *\nfrom mock import patch\npatch(a)\n', 'size = 1', true],
  [STARRED, 'object = Base', false],
  [STARRED, '(a,\n object,\n b) = bases', false],
  [STARRED, 'def object(kind=None): ...', false],
  [STARRED, 'for a, object in pairs: pass', false],
  [STARRED, 'from future.builtins import object', false],
  [STARRED, 'from future.builtins import *', false],
  [STARRED, 'globals().update(names)', false],
  [IMPORTED, 'from typing import List', true],
  [IMPORTED, 'from ast import List', false],
  [NOW_STARRED, 'from datetime import datetime, UTC', true],
  [NOW_STARRED, 'from pytz import UTC', false],
  [`from time import *\n${NOW}`, '', true],
  [NOW_STARRED.replace('other', 'time'), '', false],
  ['import pipes\nfrom other import *\npipes.quote(a)\n', 'shlex = 1', false],
])('under a star import, whether %j changes beside %j: %s', async (app, other, isChanged) => {
  const files = {
    'app.py': app,
    'other.py': `${other}\n`,
    'base.py': 'from other import *\nsize = 1\n',
  };
  expect(await isChangedAmong(files)).toBe(isChanged);
});

test.each([
  ['3.8', NOW, 'class Frozen(datetime):\n    def utcnow(cls): ...', false],
  ['3.8', NOW, 'def utcnow(): ...', true],
  ['3.11', FIELD, 'Json = "list[Json]"', false],
  ['3.11', FIELD, 'Json: TypeAlias = (\n    "list[Json]"\n)', false],
  ['3.11', FIELD, 'def Json(): ...', false],
  ['3.11', FIELD, 'Json = dict[str, "Json"]', true],
  ['3.11', FIELD, 'get_origin(hint) is typing.Union', false],
  ['3.11', FIELD, 'origin is Union or origin is UnionType', true],
  ['3.8', DEFERRED, 'get_type_hints(app)', false],
  ['3.9', DEFERRED, 'get_type_hints(app)', true],
  ['3.8', CHECK, 'patch("sys.version_info", (2, 7))', false],
  ['3.11', ALIAS, 'size: Num | "Later"', false],
  ['3.11', ALIAS, 'size: Num | Later', true],
  ['3.11', NAMED, 'class A(threading.Thread):\n    size = 1\n\n    def getName(self): ...', false],
  [
    '3.11',
    NAMED,
    'from threading import Thread\nclass A(Thread): ...\nclass B:\n    def getName(self): ...',
    true,
  ],
  ['3.8', RUN, 'patch("third.subprocess.run")', false],
  ['3.8', RUN, 'patch(MODULE + ".subprocess.run")', false],
  [
    '3.8',
    RUN,
    'from mock import patch as mpatch\nmpatch(  # why\n    target=u"app.subprocess")',
    false,
  ],
  ['3.8', RUN, 'patch.multiple("subprocess", call=f(1), run=fake)', false],
  ['3.8', RUN, 'patch("third.subprocess")', true],
  ['3.8', TEXT_TYPE, 'patch(f"{app.__name__}.text_type")', false],
  ['3.8', WARN, 'patch("app.logging")', false],
  ['3.8', CHECK, 'import sys\nsys.version_info = (2, 7)', false],
  ['3.8', CHECK, 'patch("sys.argv", [])', true],
  ['3.8', FLAG, 'patch("six.PY2", True)', false],
  [
    '3.11',
    'import collections\ncollections.Mapping.register(A)\n',
    'patch("collections.Mapping.register")',
    false,
  ],
  ['3.8', WARN, 'patch("logging.Logger.warn")', false],
])('on %s, whether %j changes beside %j: %s', async (python, app, other, isChanged) => {
  expect(await isChangedAmong({ 'app.py': app, 'other.py': `${other}\n` }, python)).toBe(isChanged);
});
