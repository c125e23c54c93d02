import { indexOf } from '../support/repository.js';

function isTaken(files: Record<string, string>, module = 'src/pkg/mod.py') {
  const ask = indexOf({
    'src/pkg/__init__.py': '',
    [module]: 'from typing import List\n',
    ...files,
  });
  return ask('takerOf', module, 'List') !== undefined;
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
  'from pkg.mod import *\nx: "List[int]"',
  'from pkg import mod\nprint(f"{mod.List}")',
  'from pkg import mod\nsame = mod\nsame.List',
  'from pkg import mod\ngetattr(mod, "List")',
  'def f():\n    from pkg.mod import List',
  'ENTRY = "pkg.mod:List"',
  'def f():\n    """\n    >>> from pkg.mod import List\n    """',
  'timeit("f()", setup="import os\\nfrom pkg.mod import List")',
  'm = importlib.import_module("pkg.mod")\nm.List',
  'importlib.import_module(f"pkg.{name}").List',
  'm = import_module(name)\ngetattr(m, "List")',
  'sys.modules["pkg.mod"].List',
  'WHERE = "pkg.mod"\npatch(WHERE + ".List")',
])('%j takes the name', (text) => {
  expect(isTaken({ 'src/pkg/user.py': text })).toBe(true);
});

test.each([
  'from typing import List\nfrom pkg.mod import other',
  'import typing, pkg.mod\ntyping.List',
  'from other.mod import List',
  'from pkg.mod import ListView\nmod.ListView',
  'from pkg.mod import *',
  'name = stem + ".List"',
  '# from pkg.mod import List',
  '"""See pkg.mod.List for more."""',
  'm = import_module("json")\nm.List',
  'import pkg.mod\nself.List = 1',
])('%j does not', (text) => {
  expect(isTaken({ 'src/pkg/user.py': text })).toBe(false);
});

test('a name is followed through star imports', () => {
  expect(
    isTaken({
      'src/pkg/__init__.py': 'from .mod import *',
      'tests/t.py': 'from pkg import List',
    }),
  ).toBe(true);
});

test('a module is followed through the modules that pass it on', () => {
  expect(
    isTaken({ 'kit.py': 'import pkg.mod as short', 'a.py': 'from kit import short\nshort.List' }),
  ).toBe(true);
  expect(
    isTaken({ 'kit.py': 'from pkg import mod as short', 'a.py': 'from kit import *\nshort.List' }),
  ).toBe(true);
});

test('a package gives names to its own modules', () => {
  expect(isTaken({ 'src/pkg/a/b.py': 'from .. import List' }, 'src/pkg/__init__.py')).toBe(true);
});

test('only the examples of a text file count', () => {
  expect(
    isTaken({ 'guide.rst': "Don't (ever\n\n>>> from pkg.mod import (\n...     List)\n" }),
  ).toBe(true);
  expect(isTaken({ 'guide.rst': 'from pkg.mod import List\n' })).toBe(false);
});

test('a notebook counts as a user', () => {
  const notebook = JSON.stringify(
    { cells: [{ source: ['import os\n', 'from pkg.mod import List'] }] },
    null,
    1,
  );
  expect(isTaken({ 'n.ipynb': notebook })).toBe(true);
});

test.each(['src/pkg/typing.py', 'scripts/typing.py'])(
  '%s is not the standard library’s module',
  (module) => {
    expect(
      isTaken({ 'tools/a.py': 'import typing\nfrom typing import List\ntyping.List' }, module),
    ).toBe(false);
  },
);
