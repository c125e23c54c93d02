import { clean, lines } from '../../support/clean.js';

const PD = 'import pandas as pd';
const LOADER = lines(PD, 'def load():', '    return pd.read_csv("sales.csv")');

function run(text: string, others: Record<string, string>, pandas = '2.2') {
  const result = clean(text, {
    path: 'app.py',
    others: { 'data.py': LOADER, ...others },
    libraries: { pandas },
  });
  return { text: result.text, messages: result.notices.map(({ message }) => message) };
}

function expectHeld(text: string, others: Record<string, string>, reason: string) {
  expect(run(text, others)).toEqual({ text, messages: [expect.stringContaining(reason)] });
}

describe('a table from another file, in a file that never names pandas', () => {
  const store = lines(
    PD,
    'SALES = pd.read_csv("sales.csv")',
    'class Store:',
    '    def __init__(self):',
    '        self.table = pd.DataFrame()',
    'def either(flag):',
    '    return pd.DataFrame() if flag else pd.Series()',
    'def parts() -> list[pd.DataFrame]: ...',
  );

  test.each([
    ['load().iteritems()', 'load().items()'],
    ['SALES["a"].is_monotonic', 'SALES["a"].is_monotonic_increasing'],
    ['Store().table.fillna(method="pad")', 'Store().table.ffill()'],
    ['either(1).applymap(str)', 'either(1).map(str)'],
    ['load().drop("a", 1)', 'load().drop("a", axis=1)'],
    ['load().append(SALES)', 'pd.concat([load(), SALES])'],
    ['load().append(parts())', 'pd.concat([load(), *parts()])'],
    ['load().set_index("day").resample("M")', 'load().set_index("day").resample("ME")'],
  ])('%s', (before, after) => {
    const text = lines(
      'from data import load',
      'from store import SALES, Store, either, parts',
      `x = ${before}`,
    );
    expect(run(text, { 'store.py': store })).toEqual({
      text: expect.stringContaining(`x = ${after}\n`),
      messages: [],
    });
  });

  test.each([
    ['load().ix[0]', '`.loc`'],
    ['load()["a"][0] = 1', 'only a copy'],
    ['for _, row in load().iterrows(): row[0]', '`.iloc`'],
  ])('%s is listed', (code, advice) => {
    expectHeld(lines('from data import load', code), {}, advice);
  });
});

describe('an unknown value in a file that never names pandas', () => {
  test.each(['x.applymap(str)', 'x.append(y, ignore_index=True)', 'x.fillna(method="pad")'])(
    '%s is listed',
    (code) => {
      expectHeld(lines('def f(x, y):', `    return ${code}`), {}, 'does not show');
    },
  );

  test.each(['x = x.append(y)', 'x.iteritems()', 'x.ix[0]', 'x.floor("H")'])(
    '%s is not',
    (code) => {
      const text = lines('def f(x, y):', `    ${code}`);
      expect(run(text, {})).toEqual({ text, messages: [] });
    },
  );
});

describe('append', () => {
  const text = lines(PD, 'def stack(a: pd.DataFrame, b: pd.DataFrame):', '    return a.append(b)');

  test.each([
    ['attrs are assigned', lines(PD, 'table.attrs = {"unit": "mm"}')],
    [
      'attrs are updated where pandas is not named',
      lines('from data import load', 'load().attrs.update(unit="mm")'),
    ],
    ['a subclass has _metadata', lines(PD, 'class Rain(pd.DataFrame): _metadata = ["unit"]')],
  ])('stays when %s', (_, other) => {
    expectHeld(text, { 'other.py': other }, '`other.py:2`');
  });

  test.each([
    ['attrs are only read', lines(PD, 'print(table.attrs)')],
    ['they are those of a widget', lines('field.widget.attrs["class"] = "wide"')],
    ['they are those of a dataset', lines('import h5py', 'group.attrs["unit"] = "mm"')],
    ['another class has _metadata', lines('class Job: _metadata = {}')],
  ])('changes when %s', (_, other) => {
    expect(run(text, { 'other.py': other }).text).toContain('pd.concat([a, b])');
  });

  test('of a Series never kept attrs', () => {
    const others = { 'other.py': lines(PD, 'table.attrs["unit"] = "mm"') };
    expect(run(text.replaceAll('DataFrame', 'Series'), others).text).toContain('pd.concat');
  });
});

describe('a subclass', () => {
  const text = lines(PD, 'def f(table: pd.DataFrame):', '    return table.applymap(str)');

  test.each(['applymap', 'map'])('with its own %s holds a rename back', (member) => {
    const geo = lines(PD, 'class Geo(pd.DataFrame):', `    def ${member}(self, f): ...`);
    expectHeld(text, { 'geo.py': geo }, '`geo.py:3`');
  });
});

test('a registered accessor is no column', () => {
  const text = lines('from data import load', 'load().geo.pad()');
  const geo = lines(PD, '@pd.api.extensions.register_dataframe_accessor("geo")', 'class Geo: ...');
  expect(run(text, { 'geo.py': geo })).toEqual({ text, messages: [] });
});

describe('a monthly frequency', () => {
  const months = lines('def by_month(table):', '    table.index = table.index.to_period("M")');
  const use = ['table = load()', 'table.resample("M")'];

  test('stays when an imported module makes periods', () => {
    const text = lines('from data import load', 'from months import by_month', ...use);
    expectHeld(text, { 'months.py': months }, '`months.py:2`');
  });

  test('changes when only an unrelated module does', () => {
    expect(run(lines('from data import load', ...use), { 'months.py': months }).text).toContain(
      '"ME"',
    );
  });

  test('stays for a table from a format that holds periods', () => {
    const data = LOADER.replace('read_csv', 'read_parquet');
    expectHeld(lines('from data import load', ...use), { 'data.py': data }, 'periods');
  });
});

test('a key that the loader makes categorical is listed', () => {
  const data = LOADER.replace('"sales.csv"', '"sales.csv", dtype={"shop": "category"}');
  expectHeld(
    lines('from data import load', 'load().groupby("shop").size()'),
    { 'data.py': data },
    '`data.py:3`',
  );
});

describe('a writer', () => {
  const excel = lines(
    'from contextlib import contextmanager',
    PD,
    'SHARED = pd.ExcelWriter("a.xlsx")',
    'def shared(): return SHARED',
    'def fresh(): return pd.ExcelWriter("b.xlsx")',
    '@contextmanager',
    'def lent(): yield pd.ExcelWriter("c.xlsx")',
  );
  const saving = (maker: string) =>
    lines(`from excel import ${maker}`, `out = ${maker}()`, 'out.save()');

  test('from a factory is closed', () => {
    expect(run(saving('fresh'), { 'excel.py': excel }).text).toContain('out.close()');
  });

  test('that another module keeps stays open', () => {
    expectHeld(saving('shared'), { 'excel.py': excel }, 'used or closed again');
  });

  test('that another module imports stays open', () => {
    expectHeld(
      saving('fresh'),
      { 'excel.py': excel, 'more.py': 'from app import out\n' },
      '`more.py:1`',
    );
  });

  test('is still saved under a context manager that does not close it', () => {
    const text = lines(
      'from excel import lent',
      'with lent() as out:',
      '    print(out)',
      '    out.save()',
    );
    expectHeld(text, { 'excel.py': excel }, 'used or closed again');
  });
});
