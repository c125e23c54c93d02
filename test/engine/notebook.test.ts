import { clean, cleanWith, only } from '../support/clean.js';

function notebook(cells: (string | object)[], language = 'python') {
  const asCell = (cell: string | object) =>
    typeof cell === 'string'
      ? {
          cell_type: 'code',
          outputs: [{ text: ['u"out" é'] }],
          source: cell ? cell.split(/(?<=\n)/) : [],
        }
      : cell;
  return `${JSON.stringify({ cells: cells.map(asCell), metadata: { language_info: { name: language } }, nbformat: 4 }, null, 1)}\n`;
}

const cleanNotebook = (text: string) =>
  clean(text, { path: 'a.ipynb', using: only('unicode-prefix', 'collections-abc', 'object-base') });

test('code cells are cleaned as one module, and all else stays', () => {
  const untouched = [
    { cell_type: 'markdown', source: ['u"prose"'] },
    '%%bash\necho u"x" (\n',
    'def half(:\n  u""',
    '',
  ];
  const cells = (module: string, prefix: string) => [
    `%matplotlib inline\nimport ${module}`,
    ...untouched,
    `files = !ls u"a"\nif files:\n    !echo it's\nx = (${prefix}"%s"\n% ${module}.Sized)\nlen?\n`,
    { cell_type: 'code', source: `y = ${prefix}"one string"` },
  ];
  const before = notebook(cells('collections', 'u'));
  const { text, changes } = cleanNotebook(before);
  expect(text).toBe(notebook(cells('collections.abc', '')));
  expect(changes.map(({ old }) => before.split('\n')[old.start - 1]!.trim())).toEqual([
    '"x = (u\\"%s\\"\\n",',
    '"% collections.Sized)\\n",',
    '"source": "y = u\\"one string\\""',
  ]);
});

test('an import that a magic uses stays', () => {
  const { text } = cleanNotebook(
    notebook(['import collections', 'collections.Sized', '%timeit collections.deque()']),
  );
  expect(JSON.parse(text).cells[0].source).toContain('import collections\n');
});

test.each([
  [
    ['%%bash\nls', 'old(1)'],
    ['%%bash\nls', 'import foo\n\nfoo.new(1)'],
  ],
  [
    ['%%capture\n!pip install foo', 'old(1)'],
    ['%%capture\n!pip install foo', 'import foo\n\nfoo.new(1)'],
  ],
  [['%%time\nold(1)'], ['%%time\nimport foo\n\nfoo.new(1)']],
  [['%%time\ngone()'], ['']],
  [
    ['%time foo = 1', 'old(1)'],
    ['%time foo = 1', 'old(1)'],
  ],
])('magics keep their place and their names in %j', (before, after) => {
  const rules = [
    { match: 'old($X)', replace: 'foo.new($X)' },
    { match: 'gone()', replace: '' },
  ];
  expect(cleanWith(rules, notebook(before), { path: 'a.ipynb' }).text).toBe(notebook(after));
});

test('the spelling of the JSON stays', () => {
  const json = (prefix: string) =>
    `{"cells":[{"source":["a = '\\u00e9\\/'\\n","b = ${prefix}'\\u00e9'"],"cell_type":"code"}],"n":1.0}\r\n`;
  expect(cleanNotebook(json('u')).text).toBe(json(''));
});

test('other languages are left alone, and broken JSON is named', () => {
  expect(cleanNotebook(notebook(['u""'], 'julia'))).toMatchObject({ changes: [] });
  expect(cleanNotebook('{"cells": [').skipped).toMatch(/not a notebook/);
});

const cleanFully = (cells: string[]) => clean(notebook(cells), { path: 'a.ipynb' });

describe('a cell displays no more than it did', () => {
  const IF_NEW = 'if sys.version_info >= (3,):\n    ';

  test.each([
    `${IF_NEW}log.write("a")`,
    'if sys.version_info < (3,):\n    pass\nelse:\n    total  # so far\n',
    'log.write("a")\nif sys.version_info < (3,):\n    log.flush()',
    `%%time\n${IF_NEW}log.write("a")`,
  ])('so %j stays', (cell) => {
    const cells = ['import sys', cell, 'sys.path'];
    const { text, notices } = cleanFully(cells);
    expect(text).toBe(notebook(cells));
    expect(notices).toMatchObject([{ level: 'dropped' }]);
  });

  test.each([
    [`${IF_NEW}print("a")`, 'print("a")'],
    [`${IF_NEW}size = 1`, 'size = 1'],
    [`${IF_NEW}log.write("a");`, 'log.write("a");'],
    [`${IF_NEW}log.write("a")\nlog`, 'log.write("a")\nlog'],
  ])('and %j is cleaned', (before, after) => {
    expect(cleanFully(['import sys', before, 'sys.path']).text).toBe(
      notebook(['import sys', after, 'sys.path']),
    );
  });
});

describe('an import does not serve the code below a reset', () => {
  const QUALIFIED = 'import typing\nrows: typing.Iterable[int]';

  test.each([
    '%reset -f',
    '%reset_selective -f Iterable',
    'size = 1\n%reset -sf\nsize = 2',
    'get_ipython().run_line_magic("reset", "-f")',
  ])('such as %j', (reset) => {
    const { cells } = JSON.parse(cleanFully([QUALIFIED, reset, QUALIFIED]).text);
    expect(cells[2].source.join('')).toBe(QUALIFIED);
  });

  test('so each side keeps an import of its own', () => {
    const cell = (module: string) => `from ${module} import Iterable\nrows: Iterable[int]`;
    expect(cleanFully([cell('typing'), '%reset -f', cell('typing')]).text).toBe(
      notebook([cell('collections.abc'), '%reset -f', cell('collections.abc')]),
    );
  });

  test('but one that opens the notebook holds nothing back', () => {
    const rule = { match: 'old($X)', replace: 'foo.new($X)' };
    expect(cleanWith(rule, notebook(['%reset -f', 'old(1)']), { path: 'a.ipynb' }).text).toBe(
      notebook(['%reset -f', 'import foo\n\nfoo.new(1)']),
    );
  });
});
