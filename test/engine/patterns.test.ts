import { checkRule } from '../../src/rules/check.js';
import { families } from '../../rewrites/registry.js';
import { runExamples } from '../../src/rules/examples.js';
import { cleanWith, lines } from '../support/clean.js';

test.each([
  [
    'acme.get($URL, timeout=None)',
    'acme.get($URL)',
    lines('from acme import get as g', 'g(', '    url,  # where', '    timeout=None,', ')'),
    lines('from acme import get as g', 'g(', '    url,  # where', ')'),
  ],
  [
    'f($$$A, x=1, y=$Y)',
    'f($$$A, x=1, z=$Y)',
    lines('f(a, y=2, k=3, x=1)'),
    lines('f(a, z=2, k=3, x=1)'),
  ],
  [
    'f($$$A)',
    'g($$$A, strict=True)',
    lines('g = 1', 'f()', 'f(a, **k)'),
    lines('g = 1', 'g(strict=True)', 'g(a, strict=True, **k)'),
  ],
  [
    '$T.scatter($D, $I, $S)',
    '$T.at[$I].set($S)',
    lines('(a + b).scatter(0, i, s)'),
    lines('(a + b).at[i].set(s)'),
  ],
  [
    'add($A, $B)',
    '$A + $B',
    lines('add(a or b, c - d) * 2', 'x = add(', '    1,', '    2)'),
    lines('((a or b) + (c - d)) * 2', 'x = 1 + 2'),
  ],
  [
    'same($A)',
    '$A',
    lines('x = same(a +', '         b)', 'same(1).real'),
    lines('x = (a +', '         b)', '(1).real'),
  ],
  ['wrap($A)', 'list($A)', lines('wrap(x for x in y)'), lines('list(x for x in y)')],
  [
    'torch.abs($X)',
    'jax.numpy.abs($X)',
    lines('import torch as t', '', 't.abs(t.abs(x))'),
    lines('import jax.numpy', '', 'jax.numpy.abs(jax.numpy.abs(x))'),
  ],
  [
    'now()',
    'datetime.datetime.now()',
    lines('"""Doc."""', '', '', 'def f(): now()'),
    lines('"""Doc."""', '', 'import datetime', '', '', 'def f(): datetime.datetime.now()'),
  ],
  [
    '$X = $X + $Y',
    '$X += $Y',
    lines('a.b = a .b + 1', 'a = b + 1'),
    lines('a.b += 1', 'a = b + 1'),
  ],
  [
    'log($X)',
    '',
    lines('def f():', '    log(1)  # why', 'log(2); g()'),
    lines('def f():', '    # why', '    pass', 'g()'),
  ],
  [
    'check($X)',
    'if not $X:\n  raise ValueError',
    'def f():\r\n\tcheck(a or b)\r\n',
    'def f():\r\n\tif not (a or b):\r\n\t\traise ValueError\r\n',
  ],
  [
    'with lock():\n    $$$BODY',
    '$$$BODY',
    lines('with lock():', '    a = """', '    x"""', '    # next', '    b()'),
    lines('a = """', '    x"""', '# next', 'b()'),
  ],
  [
    'pair($A, $B)',
    '($B, $A)',
    lines('x = pair(', '    a,  # first', '    b,', ')'),
    lines('# first', 'x = (b, a)'),
  ],
  ['$A == None', '$A is None', lines('if a == None: pass'), lines('if a is None: pass')],
  [
    '$F.open($P)\n$F.close()',
    'touch = $P',
    lines('f.open(p)', 'f.close()', 'f.open(p)', 'g.close()'),
    lines('touch = p', 'f.open(p)', 'g.close()'),
  ],
  [
    'class $C(Base):\n  $$$BODY',
    '@model\nclass $C:\n  $$$BODY',
    lines('model = 1', '@other', 'class A(Base):', '    x = 1'),
    lines('model = 1', '@other', '@model', 'class A:', '    x = 1'),
  ],
  [
    '@old\ndef $F($$$P):\n  $$$BODY',
    '@old(1)\nasync def $F($$$P):\n  $$$BODY',
    lines('@old', 'def f(a) -> int:', '    return a'),
    lines('@old(1)', 'async def f(a) -> int:', '    return a'),
  ],
  [
    'try:\n  $$$BODY\nexcept $E:\n  pass',
    'with contextlib.suppress($E):\n  $$$BODY',
    lines('import contextlib', 'try:', '    # above', '    a()  # noqa', 'except E:', '    pass'),
    lines('import contextlib', 'with contextlib.suppress(E):', '    # above', '    a()  # noqa'),
  ],
  [
    'with a() as $X: $$$B',
    'with a() as $X, a(): $$$B',
    lines('a = 1', 'with a() as f:', '    pass'),
    lines('a = 1', 'with a() as f, a():', '    pass'),
  ],
  [
    'f($A, $B)',
    'f($B, key=$A)',
    lines('f(', '    a,  # first', '    b,', ')'),
    lines('# first', 'f(b, key=a)'),
  ],
])('%s becomes %s', (match, replace, before, after) => {
  const result = cleanWith({ match, replace }, before);
  expect(result.notices).toEqual([]);
  expect(result.text).toBe(after);
});

test("replaces one function's docstring", () => {
  const rule = {
    match: 'def connect($$$ARGS):\n    $DOC\n    $$$BODY',
    where: { DOC: { kind: 'string' as const } },
    replace: 'def connect($$$ARGS):\n    """Opens it.\n\n    Twice.\n    """\n    $$$BODY',
  };
  const module = (doc: string) =>
    lines(
      'class A:',
      '    @cached',
      '    def connect(self, a=1) -> int:',
      `        ${doc}`,
      '        # body',
      '        return a',
      '    def other(self):',
      '        """Old."""',
    );
  const result = cleanWith(rule, module('"""Old."""'));
  expect(result.text).toBe(module('"""Opens it.\n\n        Twice.\n        """'));
  expect(result.notices).toEqual([]);
});

test.each([
  ['twice($A)', '($A, $A)', 'twice(g())', /more than once/],
  ['first($A, $B)', '$A', 'first(a, g())', /drops `\$B`/],
  ['swap($A, $B)', '($B, $A)', 'swap(g(), h())', /order/],
  ['later($A)', 'lambda: $A', 'later(g())', /later or never/],
  ['swap($A, $B)', '($B, $A)', 'swap(xs[0], xs.pop())', /order/],
  ['$D.put($K, $V)', '$D[$K] = $V', 'd.put(g(), h())', /order/],
  ['log($A)', 'if __debug__:\n  print($A)', 'log(g())', /later or never/],
  ['$A or $B', 'max($A, $B)', 'a or g()', /always evaluates/],
  ['each($XS, $E)', '[$E for item in $XS]', 'each(xs, item)', /binds `item`/],
  ['keep($A)', 'tmp = $A', 'tmp = 1\nkeep(a)', /binds `tmp`/],
  ['print($A)', 'logger.info($A)', 'logger = 1\nprint(a)', /takes `logger` for a module/],
])('%s to %s is unsafe on %s', (match, replace, text, message) => {
  expect(cleanWith({ match, replace }, text).notices).toMatchObject([
    { level: 'unsafe', message: expect.stringMatching(message) },
  ]);
});

test.each([
  ['log($A)', '', 'x = log(1)'],
  ['"a"', 'settings.NAME', 'match x:\n    case "a": pass'],
  ['try: $B\nexcept $E: pass', 'with hush($E): $B', 'try: f()\nexcept A as a: pass'],
])('%s to %s is listed where it cannot stand', (match, replace, text) => {
  expect(cleanWith({ match, replace }, text)).toMatchObject({
    text,
    notices: [{ level: 'manual' }],
  });
});

test.each(['try:\n    import a\nexcept ImportError:\n    eval(b)', 'f"{eval(b)=}"'])(
  'a ban holds where no edit may be made: %j',
  (text) => {
    expect(cleanWith({ match: 'eval($A)' }, text).notices).toMatchObject([{ level: 'manual' }]);
  },
);

test('variables are matched and written as they are spelled', () => {
  const rule = { match: 'log.warn($A)', replace: 'log.warning($A)', variables: ['log'] };
  expect(cleanWith(rule, lines('log = 1', 'log.warn(a)')).text).toBe(
    lines('log = 1', 'log.warning(a)'),
  );
});

test('conditions narrow a match', () => {
  const found = (rule: object, text: string, settings = {}) =>
    cleanWith({ match: 'f($A)', ...rule }, text, settings).notices.map(({ code }) => code);
  expect(found({ where: { $A: { kind: 'number' } } }, lines('f(-1)', 'f(a)'))).toEqual(['f(-1)']);
  expect(
    found({ where: { A: { regex: '^(a+)+$' } } }, lines('f(aa)', `f(${'a'.repeat(60)}b)`)),
  ).toEqual(['f(aa)']);
  expect(found({ where: { A: { type: 'str' } } }, lines('f("a")', 'f(1)'))).toEqual(['f("a")']);
  const nested = lines('f(1)', 'for x in y:', '    f(2)');
  expect(found({ inside: 'for $_ in $_:\n    $$$' }, nested)).toEqual(['f(2)']);
  expect(found({ 'not-inside': 'for $_ in $_:\n    $$$' }, nested)).toEqual(['f(1)']);
  expect(found({ inside: 'for $A in $_:' }, lines('for x in y:', '    f(x)', '    f(y)'))).toEqual([
    'f(x)',
  ]);
  const classes = lines('class TestA:', '    f(1)', 'class B(C):', '    f(2)');
  expect(found({ inside: 'class $C($$$):', where: { C: { regex: '^Test' } } }, classes)).toEqual([
    'f(1)',
  ]);
  expect(found({ any: ['g()', { match: 'h()' }] }, lines('g()', 'h()', 'i()'))).toEqual([
    'g()',
    'h()',
  ]);
  expect(found({ paths: ['app/**', '!**/module.py'] }, 'f(1)')).toEqual([]);
  expect(found({ paths: ['app'] }, 'f(1)')).toEqual(['f(1)']);
  expect(
    found({ requires: { Some_Lib: '>=2,<3' } }, 'f(1)', { libraries: { 'some-lib': '2.1' } }),
  ).toEqual(['f(1)']);
  expect(found({ requires: { 'some-lib': '>=2' } }, 'f(1)')).toEqual([]);
});

test('renames an argument of a class, of its subclasses and of its methods', () => {
  const rule = { 'rename-argument': { 'lib.Job': { old: 'new' }, 'lib.Job.run': { old: 'new' } } };
  const module = (name: string) =>
    lines(
      'from lib import Job',
      `Job(${name}=1).run(${name}=2)`,
      'class Mine(Job): pass',
      `Mine(${name}=3)`,
      'other(old=4)',
    );
  expect(cleanWith(rule, module('old')).text).toBe(module('new'));
});

test('rules that undo each other are reported, and the others still apply', () => {
  const rules = [
    { match: '$X.a()', replace: '$X.b()' },
    { match: '$X.b()', replace: '$X.a()' },
    { match: '$X.c()', replace: '$X.d()' },
  ];
  const result = cleanWith(rules, lines('x.a()', 'x.c()'));
  expect(result.text).toBe(lines('x.a()', 'x.d()'));
  expect(result.notices).toMatchObject([
    { level: 'dropped', message: expect.stringContaining('rule-0 and rule-1 undo each other') },
  ]);
});

test('a rule that feeds itself is reported', () => {
  const result = cleanWith({ match: 'f($X)', replace: 'f([$X, $X])' }, 'f(1)', {
    unsafe: ['rule-0'],
  });
  expect(result).toMatchObject({
    text: 'f(1)',
    notices: [{ message: expect.stringContaining('keeps changing') }],
  });
});

test('a slow pattern is cut off', () => {
  const { notices } = cleanWith(
    { match: 'f([$$$A, $$$B, $$$C, $$$D, $$$E, end])' },
    `f([end, ${'1, '.repeat(300)}])`,
  );
  expect(notices).toMatchObject([
    { level: 'dropped', message: expect.stringContaining('cut off') },
  ]);
});

test.each([
  [{ match: 'f(' }, ['match'], /not valid Python/],
  [{ match: '$X' }, ['match'], /besides its holes/],
  [{ match: 'f($A)', replace: 'g($B)' }, ['replace'], /\$B/],
  [
    { any: ['f()', { match: 'g($A)', where: { A: { regex: '(' } } }] },
    ['any', 1, 'where'],
    /regexp/,
  ],
  [{ rename: { 'a.b': 'c d' } }, ['rename', 'a.b'], /not a Python name/],
])('finds the fault in %j', (rule, path, message) => {
  expect(checkRule({ id: 'x', why: 'y', ...rule })).toEqual([
    { path, message: expect.stringMatching(message) },
  ]);
});

test('runs the examples of a rule', () => {
  const examples = [{ before: 'x.a()', after: 'x.b()' }, { before: 'x.c()' }, { before: 'x.a()' }];
  const results = runExamples(
    {
      id: 'x',
      why: 'y',
      requires: { lib: '2' },
      match: '$X.a()',
      replace: '$X.b()',
      examples,
    },
    families,
  );
  expect(results.map(({ passed }) => passed)).toEqual([true, true, false]);
});

test('a sole generator argument gives way to other arguments', () => {
  const rule = { match: 'sum($W for $W in $WORDS)', replace: 'sum($WORDS)' };
  expect(cleanWith(rule, lines('sum(w for w in words)')).text).toBe(lines('sum(words)'));
});
