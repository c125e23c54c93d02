import { cleanWith, lines } from '../support/clean.js';

const rename = {
  'old.thing': 'fresh.item',
  'old.Same': 'fresh.Same',
  'pipes.quote': 'shlex.quote',
  'socket.error': 'OSError',
  'io.open': 'open',
  mock: 'unittest.mock',
  'pkg.gone': 'pkg.here',
};
const renamed = (text: string, settings = {}) => cleanWith({ rename }, text, settings).text;

test.each([
  [
    'a module stays a module',
    lines('import old', 'old.thing()'),
    lines('import fresh', 'fresh.item()'),
  ],
  [
    'a member stays a member',
    lines('from old import thing', 'thing()'),
    lines('from fresh import item', 'item()'),
  ],
  [
    'an alias stays',
    lines('from old import thing as t', 't()'),
    lines('from fresh import item as t', 't()'),
  ],
  [
    'a module alias is followed',
    lines('import old as o', 'o.thing(o.other)'),
    lines('import fresh', 'import old as o', 'fresh.item(o.other)'),
  ],
  [
    'an existing import is used',
    lines('import fresh as f', 'import old', 'old.thing()'),
    lines('import fresh as f', 'f.item()'),
  ],
  [
    'a member joins its module in order',
    lines(
      'from fresh import (',
      '    a,  # first',
      '    z,',
      ')',
      'from old import thing',
      'thing(a, z)',
    ),
    lines('from fresh import (', '    a,  # first', '    item,', '    z,', ')', 'item(a, z)'),
  ],
  [
    'the standard library is sorted into its own paragraph',
    lines(
      '"""Doc."""',
      'from __future__ import annotations',
      '',
      'import os',
      'import pipes',
      'import re',
      '',
      'import yaml',
      '',
      'pipes.quote(os, re, yaml)',
    ),
    lines(
      '"""Doc."""',
      'from __future__ import annotations',
      '',
      'import os',
      'import re',
      'import shlex',
      '',
      'import yaml',
      '',
      'shlex.quote(os, re, yaml)',
    ),
  ],
  [
    'a backport joins the standard library',
    lines('import os', '', 'import mock', '', '', 'mock.patch(os)'),
    lines('import os', 'from unittest import mock', '', '', 'mock.patch(os)'),
  ],
  [
    'a local import stays local',
    lines('def f():', '    import old', '', '    old.thing()'),
    lines('def f():', '    import fresh', '', '    fresh.item()'),
  ],
  [
    'a taken name leaves the old one as an alias',
    lines('from old import thing', 'item = thing()'),
    lines('from fresh import item as thing', 'item = thing()'),
  ],
  [
    'a builtin needs no import',
    lines('import socket', '', 'raise socket.error'),
    lines('raise OSError'),
  ],
  [
    'an import of a builtin goes',
    lines('from io import open, StringIO', 'open(StringIO)'),
    lines('from io import StringIO', 'open(StringIO)'),
  ],
  ['a shared line', lines('import old; old.thing()'), lines('import fresh; fresh.item()')],
  [
    'a directive follows its name',
    lines('from old import Same, x  # noqa: F401'),
    lines('from fresh import Same  # noqa: F401', 'from old import x  # noqa: F401'),
  ],
  [
    'a submodule',
    lines('import pkg.gone.sub', 'pkg.gone.sub.f()'),
    lines('import pkg.here.sub', 'pkg.here.sub.f()'),
  ],
  [
    'a from-import of a moved module',
    lines('from pkg.gone import a, b'),
    lines('from pkg.here import a, b'),
  ],
  [
    'a module imported by name',
    lines('from pkg import gone', 'gone.f()'),
    lines('from pkg import here', 'here.f()'),
  ],
  ['an unused import', lines('from old import thing'), lines('from fresh import item')],
  ['CRLF without a final line end', 'import old\r\nold.thing()', 'import fresh\r\nfresh.item()'],
  [
    'an emptied TYPE_CHECKING block',
    lines(
      'from typing import TYPE_CHECKING',
      '',
      'if TYPE_CHECKING:',
      '    import socket',
      '',
      'x: socket.error',
    ),
    lines('x: OSError'),
  ],
])('%s', (_, before, after) => {
  expect(renamed(before)).toBe(after);
});

test.each([
  ['listed in __all__', lines('import socket', '__all__ = ["socket"]'), {}],
  ['marked as unused on purpose', lines('import socket  # noqa: F401'), {}],
  ['offered by a package', lines('import socket'), { path: 'pkg/__init__.py' }],
  [
    'taken by another file',
    lines('import socket'),
    { others: { 'main.py': 'from app.module import socket' } },
  ],
  ['used in a quoted annotation', lines('import socket', 'x: "socket.socket"'), {}],
  ['used in a type comment', lines('import socket', 'x = None  # type: socket.socket'), {}],
  ['used in a doctest', lines('""">>> socket.gethostname()"""', 'import socket'), {}],
])('an import stays when it is %s', (_, head, settings) => {
  expect(renamed(`${head}raise socket.error\n`, settings)).toBe(`${head}raise OSError\n`);
});

test('an import that was already unused stays', () => {
  expect(renamed(lines('import os, socket', 'raise socket.error'))).toBe(
    lines('import os', 'raise OSError'),
  );
});

test('a renamed re-export stays bound', () => {
  expect(renamed(lines('from old import thing', '__all__ = ["thing"]'))).toBe(
    lines('from fresh import item as thing', '__all__ = ["thing"]'),
  );
});

test('the result ties import edits to their causes', () => {
  const result = cleanWith(
    { rename },
    lines('import socket', '', '', 'def f():', '    raise socket.error'),
  );
  expect(result.changes).toMatchObject([
    {
      key: { code: 'raise socket.error', in: 'f' },
      old: { start: 5, end: 5 },
      new: { start: 2, end: 2 },
      before: 'socket.error',
      after: 'OSError',
    },
  ]);
  expect(result.importChanges).toEqual([
    { causes: [0], old: { start: 1, end: 1 }, new: { start: 1, end: 0 } },
  ]);
});
