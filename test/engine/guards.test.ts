import {
  defineRewrite,
  keepOnlyBlock,
  removeDeadCode,
  replaceRange,
  safe,
} from '../../src/engine/api/index.js';
import { createCleaner } from '../../src/engine/cleaner.js';
import { clean, cleanWith, lines, only } from '../support/clean.js';

/** A careless rewrite, which swaps text for text. */
function swapping(text: string, replacement: string) {
  const definition = defineRewrite({
    id: 'careless',
    why: 'To be caught.',
    looksAt: { text: /^/, nodes: ['module'] },
    check(module) {
      const start = module.text.indexOf(text);
      return start < 0
        ? undefined
        : safe(replaceRange({ start, end: start + text.length }, replacement));
    },
  });
  return [{ ...definition, family: 'test' }, ...only('unicode-prefix')];
}

test.each([
  ['x = a + b', 'a + b', 'a +', /valid Python/],
  ['x = a + b', 'a + b', 'a +\nb', /line breaks outside brackets/],
  ['if a:\n    b', '    b', '', /indented block/],
  ['if a:\n    b\n    c', '    c', '  c', /matches no outer block/],
  ['f(a, b)', '(a', '(k=a', /follows a keyword/],
  ['def f(): return a', 'return a', 'await a', /outside an async/],
  ['x = f"{a}"', '{a}', '{a["k"]}', /3\.12/],
  ['x = (a,  # noqa\n  b)', 'a,  # noqa\n  b', 'b, a', /another tool/],
  ['a, b = c', 'b =', 'b: int =', /share an annotation/],
  ['f(a)', '(a', '(a as b', /`as` stands/],
  ['x = a', '= a', '= missing', /`missing` would be left unbound/],
  ['y = 1\nprint(y)', 'y = 1', 'pass', /`y` would be left unbound/],
  ['y = 1\ndef f():\n    pass\n    return y', 'pass', 'y = 2', /hide the one in use/],
  ['def f():\n    pass\n    "text"', 'pass\n    ', '', /docstring/],
])('drops a bad edit of %j and keeps the good one', (code, text, replacement, message) => {
  const result = clean(lines(code, 'z = u""'), { using: swapping(text, replacement) });
  expect(result.text).toBe(lines(code, 'z = ""'));
  expect(result.notices).toMatchObject([
    { level: 'dropped', message: expect.stringMatching(message) },
  ]);
});

describe('layout of dead branches', () => {
  const definition = defineRewrite({
    id: 'constant',
    why: 'Settled.',
    looksAt: { words: ['if'], nodes: ['if_statement'] },
    check(node) {
      const live = node.get('condition')!.is('true')
        ? node.get('consequence')
        : node.get('alternative')?.get('body');
      return safe(live ? keepOnlyBlock(node, live) : removeDeadCode(node));
    },
  });
  test.each([
    [
      lines(
        'if True:  # why',
        '    # first',
        '    a = """',
        '    x"""',
        '',
        '    b',
        '    # last',
        'else:',
        '    # dead',
        '    c',
        '    # dead too',
        '# after',
        'd',
      ),
      lines('# why', '# first', 'a = """', '    x"""', '', 'b', '# last', '# after', 'd'),
    ],
    [lines('if False: a', '# live', 'else: b; c'), lines('# live', 'b; c')],
    [
      lines(
        'def f():',
        '    if False:',
        '        a',
        '',
        '    if False:',
        '        b',
        '',
        '',
        'x',
      ),
      lines('def f():', '    pass', '', '', 'x'),
    ],
    [
      lines('a', '', 'if False:', '    b', '', '', 'def f(): pass'),
      lines('a', '', '', 'def f(): pass'),
    ],
    ['a\r\nif True:\r\n\tb\r\nelse:\r\n\tc', 'a\r\nb'],
    ['a\nif False:\n\tb', 'a'],
    [lines('if True:', '    if False:', '        a', '    else:', '        b'), lines('b')],
  ])('%j', (before, after) => {
    expect(clean(before, { using: [{ ...definition, family: 'test' }] }).text).toBe(after);
  });
});

test('ignore comments spare a statement, for all rewrites or some', () => {
  const spared = lines(
    'a = u""  # pycleaner: ignore',
    '# pycleaner: ignore[python]',
    'b = [',
    '    u"",',
    ']',
    'c = [',
    '    u"",  # pycleaner: ignore[x, unicode-prefix]',
    ']',
  );
  expect(clean(`${spared}d = u""  # pycleaner: ignore[other]\n`).text).toBe(
    `${spared}d = ""  # pycleaner: ignore[other]\n`,
  );
  expect(clean(lines('# pycleaner: skip-file', 'a = u""')).changes).toEqual([]);
  expect(clean(lines('a = "# pycleaner: skip-file", u""')).changes).toHaveLength(1);
});

test('a kept change stays undone wherever its line moves', () => {
  const code = lines('def f():', '    return u"a"', 'def g():', '    return u"a"');
  const keep = [clean(code).changes[1]!.key];
  expect(clean(`\n\n${code}`, { keep }).text).toBe(`\n\n${code.replace('u"a"', '"a"')}`);
});

test('the source in a self-documenting field is output, so it stays', () => {
  expect(clean(`print(f"{u'a'=}")`).changes).toEqual([]);
});

describe('line length', () => {
  const rule = { match: '$X.a($$$ARGS)', replace: '$X.much_longer_name($$$ARGS)' };
  test('a pushed line is folded', () => {
    expect(cleanWith(rule, lines('x.a(first, second)'), { lineLength: 24 }).text).toBe(
      lines('x.much_longer_name(', '    first, second', ')'),
    );
  });
  test('a condition is folded before its operators', () => {
    expect(cleanWith(rule, lines('if x.a(b) and c(d): pass'), { lineLength: 26 }).text).toBe(
      lines('if (', '    x.much_longer_name(b)', '    and c(d)', '): pass'),
    );
  });
  test('a change that cannot fit is listed', () => {
    expect(cleanWith(rule, lines('x.a()'), { lineLength: 12 })).toMatchObject({
      changes: [],
      notices: [{ message: expect.stringContaining('past 12') }],
    });
  });
  test('a line that was too long already is not reflowed', () => {
    expect(cleanWith(rule, lines('x.a(first, second)'), { lineLength: 12 }).text).toBe(
      lines('x.much_longer_name(first, second)'),
    );
  });
});

describe('files', () => {
  const cleaner = createCleaner(only('unicode-prefix'), { python: '3.11', libraries: {} }, []);
  const cleanBytes = (text: string) => cleaner.clean(Buffer.from(text, 'latin1'), { path: 'a.py' });

  test.each([
    '\xef\xbb\xbfx = u"\xc3\xa9"\r\n',
    '# coding: cp1251\nx = u"\xe9"',
    '#!/bin/python\n# coding=shift_jis\nx = u"\x83\x5c"\n',
    'if a:\r\tx = u""\r',
  ])('%j keeps its bytes', (text) => {
    expect(Buffer.from(cleanBytes(text).output!).toString('latin1')).toBe(text.replace('u"', '"'));
  });

  test.each([
    ['x = u"\xe9"', /not valid utf-8/],
    ['# coding: klingon\nu""', /unknown encoding/],
    ['x = u""\ndef f(:\n', /syntax error on line 2/],
    ['x = u""\nif x:\npass\n', /line 3: expected an indented block/],
    ['print u"x"\n', /Python 2/],
  ])('%j is skipped with its cause', (text, cause) => {
    expect(cleanBytes(text)).toMatchObject({ skipped: expect.stringMatching(cause), changes: [] });
  });

  test('deep nesting overflows nothing', () => {
    expect(cleanBytes(`x = u"" ${'+ 1 '.repeat(20_000)}\n`).changes).toHaveLength(1);
  });
});

test('a test that expects a deprecation warning keeps the old form', () => {
  const text = lines(
    'import lib',
    'def test_old():',
    '    with pytest.warns(DeprecationWarning):',
    '        lib.old()',
  );
  expect(cleanWith({ rename: { 'lib.old': 'lib.new' } }, text)).toMatchObject({
    changes: [],
    notices: [{ level: 'unsafe', message: expect.stringContaining('expects a warning') }],
  });
});
