import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyLineCommands, type LineCommand } from '../../src/code-edits/index.js';
import { lines } from '../support/clean.js';
import { compileErrors, runPython } from '../support/python.js';

type Order = [LineCommand['kind'], number, number?];

function obey(text: string, ...orders: Order[]) {
  const commands = orders.map(([kind, start, end = start]) => ({ kind, lines: { start, end } }));
  const { output, outcomes } = applyLineCommands(Buffer.from(text), 'a.py', commands);
  return { text: Buffer.from(output).toString(), outcomes };
}

test.each<[string, string, Order[], string]>([
  [
    'a function, its decorators and its import',
    lines(
      'import os',
      'import re',
      '',
      '',
      '@a',
      '@b',
      'def f():',
      '    # gone',
      '    return os',
      '',
      '',
      'x = re',
    ),
    [['delete', 7]],
    lines('import re', '', '', 'x = re'),
  ],
  [
    'the last statement of a block',
    lines('if a:', '    b()  # gone', 'c'),
    [['delete', 2]],
    lines('if a:', '    pass', 'c'),
  ],
  [
    'a clause',
    lines('if a:', '    b', 'elif c:', '    d', 'else:', '    e'),
    [['delete', 3]],
    lines('if a:', '    b', 'else:', '    e'),
  ],
  ['the only handler', lines('try:', '    a', 'except E:', '    b'), [['delete', 3]], lines('a')],
  [
    'an element',
    lines('x = [', '    a,  # gone', '    b,', ']'),
    [['delete', 2]],
    lines('x = [', '    b,', ']'),
  ],
  ['the last argument', lines('f(a,', '  b)'), [['delete', 2]], lines('f(a)')],
  ['a tuple stays a tuple', lines('x = (a,', '     b)'), [['delete', 2]], lines('x = (a,)')],
  ['so does a tall one', lines('(', '  a,', '  b', ')'), [['delete', 2]], lines('(', '  b,', ')')],
  [
    'and one that is commented out',
    lines('(', '  a,', '  b', ')'),
    [['comment-out', 2]],
    lines('(', '  # a,', '  b,', ')'),
  ],
  [
    'the only handler, before an else',
    lines('try:', '    a', 'except E:', '    b', 'else:  # fine', '    c', 'd'),
    [['delete', 3]],
    lines('a', '# fine', 'c', 'd'),
  ],
  [
    'a clause and the space above it',
    lines('if a:', '    b', '', 'else:', '    c', '', 'd'),
    [['delete', 4]],
    lines('if a:', '    b', '', 'd'),
  ],
  [
    'selected comments',
    lines('# stays', 'a', '', '# one', 'b', '# two', 'c', '', 'd'),
    [['delete', 4, 7]],
    lines('# stays', 'a', '', 'd'),
  ],
  [
    'a line of several arguments, and of several statements',
    lines('f(', '  a, b', ')', 'if c:', '  d; e'),
    [
      ['comment-out', 2],
      ['comment-out', 5],
    ],
    lines('f(', '  # a, b', ')', 'if c:', '  # d; e', '  pass'),
  ],
  ['a generator', lines('sum(a', 'for a in b)'), [['align', 1]], lines('sum(a', '    for a in b)')],
  [
    'calls in calls',
    lines('f(g(a,', 'b),', 'c)'),
    [['align', 1]],
    lines('f(g(a,', '    b),', '  c)'),
  ],
  [
    'a call around a hanging one',
    lines('f(a, g(', '    b),', 'c)'),
    [['align', 1]],
    lines('f(a, g(', '    b),', '  c)'),
  ],
  [
    'each selected call',
    lines('x', 'f(a,', 'b)', 'g(a,', 'b)'),
    [['align', 1, 5]],
    lines('x', 'f(a,', '  b)', 'g(a,', '  b)'),
  ],
  ['a range', lines('a', 'b; c', 'if d:', '    e', 'f'), [['delete', 2, 3]], lines('a', 'f')],
  [
    'overlapping commands',
    lines('def f():', '    a', '    b', 'c'),
    [
      ['comment-out', 2],
      ['delete', 1],
      ['delete', 1],
    ],
    lines('c'),
  ],
  [
    'comments for a block',
    lines('import os', 'def f():', '    x = os.f("""', 'a""")'),
    [['comment-out', 3]],
    lines('def f():', '    # x = os.f("""', '    # a""")', '    pass'),
  ],
  [
    'a call',
    lines('foo(a,', '        [b,', '         c],  # why', '  d)'),
    [['align', 1]],
    lines('foo(a,', '    [b,', '     c],  # why', '    d)'),
  ],
  [
    'a signature just above',
    'class A:\r\n\tdef f(a,\r\n\t\t\tb):\r\n\t\tpass',
    [['align', 4]],
    'class A:\r\n\tdef f(a,\r\n\t      b):\r\n\t\tpass',
  ],
  [
    'a call below a deletion',
    lines('x = 1', 'f(a,', 'b)'),
    [
      ['align', 3],
      ['delete', 1],
    ],
    lines('f(a,', '  b)'),
  ],
])('%s', (_, before, orders, after) => {
  const { text, outcomes } = obey(before, ...orders);
  expect(text).toBe(after);
  expect(outcomes.every(({ done }) => done)).toBe(true);
});

test.each<[string, Order, RegExp]>([
  [lines('x = (a +', '     b)'), ['delete', 2], /starts on line 1/],
  [lines('x', ''), ['delete', 2], /no code/],
  [lines('x'), ['delete', 9], /no line 9/],
  [lines('x = {', '    a,', '}'), ['delete', 2], /empty dict/],
  [lines('def f():', '    x = 1', '    def g():', '        nonlocal x'), ['delete', 2], /nonlocal/],
  [lines('f(a,', '  b)'), ['comment-out', 2], /shares a line/],
  [lines('f(a,', '  b)'), ['align', 2], /already/],
  [lines('f(a)'), ['align', 1], /several lines/],
])('refuses on %j', (before, order, reason) => {
  expect(obey(before, order)).toEqual({
    text: before,
    outcomes: [{ done: false, reason: expect.stringMatching(reason) }],
  });
});

test('warns when a deleted name is still used', () => {
  const code = lines(
    'def f(x): y = x',
    'class A:',
    '    def m(self): f(self.n)',
    '    def n(self): pass',
    'y = 1',
  );
  expect(obey(code, ['delete', 1], ['delete', 4], ['delete', 5]).outcomes).toEqual([
    { done: true, lines: { start: 1, end: 1 }, warning: '`f` is still used on line 2.' },
    { done: true, lines: { start: 4, end: 4 }, warning: '`n` is still used on line 2.' },
    { done: true, lines: { start: 5, end: 5 } },
  ]);
});

test('warns when a setter has lost its property', () => {
  const code = lines('class A:', '  @property', '  def x(s): 1', '  @x.setter', '  def x(s, v): 1');
  expect(obey(code, ['delete', 3]).outcomes).toMatchObject([
    { warning: '`x` is still used on line 2.' },
  ]);
});

describe('on real files', () => {
  const library = runPython('python3', [
    '-c',
    'import os; print(os.path.dirname(os.__file__), end="")',
  ]).stdout;
  const paths = [
    ...['asyncio/staggered.py', 'json/scanner.py', 'json/tool.py', 'sched.py', 'netrc.py'].map(
      (name) => join(library, name),
    ),
    ...readdirSync('test/traps')
      .filter((name) => !/latin1|bom/.test(name))
      .map((name) => join('test/traps', name)),
  ];
  const texts = paths.map((path) => readFileSync(path, 'utf8'));
  const kinds = ['delete', 'comment-out', 'align'] as const;

  function expectAllCompile(cases: { text: string; orders: Order[] }[]) {
    const results = cases.map(({ text, orders }) => ({
      before: text,
      orders,
      ...obey(text, ...orders),
    }));
    const refused = results.filter(({ outcomes }) => outcomes.every(({ done }) => !done));
    expect(
      refused.filter(
        ({ text, before, outcomes }) =>
          text !== before || outcomes.some((outcome) => !outcome.done && !outcome.reason),
      ),
    ).toEqual([]);
    const changed = results.filter(({ text, before }) => text !== before);
    expect(changed.length).toBeGreaterThan(cases.length / 4);
    const errors = compileErrors(
      'python3',
      changed.map(({ text }) => text),
    );
    expect(
      changed.flatMap((result, index) =>
        errors[index]
          ? { file: result.before.slice(0, 60), orders: result.orders, error: errors[index] }
          : [],
      ),
    ).toEqual([]);
  }

  test('each command on each line compiles or is refused', () => {
    expectAllCompile(
      texts.flatMap((text) =>
        text
          .split('\n')
          .flatMap((_, index) => kinds.map((kind) => ({ text, orders: [[kind, index + 1]] }))),
      ),
    );
  }, 180_000);

  test('so do several commands on ranges at once', () => {
    const review = fc.constantFrom(...texts).chain((text) => {
      const order = fc.tuple(
        fc.constantFrom(...kinds),
        fc.integer({ min: 1, max: text.split('\n').length }),
        fc.nat(3),
      );
      return fc.record({
        text: fc.constant(text),
        orders: fc.array(
          order.map(([kind, line, more]): Order => [kind, line, line + more]),
          { minLength: 2, maxLength: 5 },
        ),
      });
    });
    expectAllCompile(fc.sample(review, { seed: 1, numRuns: 600 }));
  }, 180_000);
});
