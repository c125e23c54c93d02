import { Checkout } from '../../src/files/checkout.js';
import { Sources } from '../../src/files/sources.js';
import { findReExports } from '../../src/index/re-exports.js';
import { folderWith, type Files } from '../support/files.js';

async function isTaken(files: Files, module = 'src/pkg/mod.py') {
  const root = folderWith({
    'src/pkg/__init__.py': '',
    [module]: 'from typing import List\n',
    ...files,
  });
  const sources = new Sources(new Checkout(root, {}), {});
  return (await findReExports(sources, new Map([[module, ['List']]]))).has(module);
}

test.each([
  'from pkg.mod import List',
  'from src.pkg.mod import a, List as L',
  'from pkg.mod import (  # one (two)\r\n    a,\r\n    List,\r\n)',
  'from pkg.mod import a, \\\n    List',
  'try: from .mod import List\nexcept ImportError: pass',
  '# We import (lazily\nfrom.mod import List',
  'from .import mod\nmod.List',
  'import pkg.mod\npkg.mod.List',
  'import os, pkg.mod as m\nm.List[int]',
  'from pkg import mod\nmod.List',
  'from . import mod as m\npatch.object(m, "List")',
  '@patch("pkg.mod.List")\ndef f(): pass',
  'from pkg.mod import *\nx: List',
])('%j takes the name', async (text) => {
  expect(await isTaken({ 'src/pkg/user.py': text })).toBe(true);
});

test.each([
  'from typing import List\nfrom pkg.mod import other',
  'import typing, pkg.mod\ntyping.List',
  'from other.mod import List',
  'from pkg.mod import ListView\nmod.ListView',
  'from pkg.mod import *',
  'name = stem + ".List"',
])('%j does not', async (text) => {
  expect(await isTaken({ 'src/pkg/user.py': text })).toBe(false);
});

test('a name is followed through star imports', async () => {
  expect(
    await isTaken({
      'src/pkg/__init__.py': 'from .mod import *',
      'tests/t.py': 'from pkg import List',
    }),
  ).toBe(true);
});

test('a notebook and an excluded file count as users', async () => {
  const notebook = JSON.stringify(
    { cells: [{ source: ['import os\n', 'from pkg.mod import List'] }] },
    null,
    1,
  );
  expect(await isTaken({ 'n.ipynb': notebook })).toBe(true);
  expect(
    await isTaken({
      'old/a.py': 'from pkg.mod import List',
      '.github/pycleaner.yml': 'exclude: [old]',
    }),
  ).toBe(true);
});

test.each(['src/pkg/typing.py', 'tools/typing.py'])(
  '%s is not the standard library’s module',
  async (module) => {
    expect(
      await isTaken(
        { 'tools/a.py': 'import typing\nfrom typing import List\ntyping.List' },
        module,
      ),
    ).toBe(false);
  },
);
