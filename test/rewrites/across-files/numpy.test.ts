import { rewrites } from '../../../rewrites/registry.js';
import { clean, lines } from '../../support/clean.js';

const NP = 'import numpy as np';
const DATA = lines(
  NP,
  'import pandas as pd',
  'GRID = np.zeros((2, 2))',
  'def load(): return pd.read_csv("sales.csv")',
  'def packet() -> bytes: ...',
);

function run(text: string, others: Record<string, string> = {}) {
  const using = rewrites.filter(({ family }) => family === 'numpy' || family === 'pandas');
  const libraries = { numpy: '1.24', pandas: '1.5' };
  const result = clean(text, {
    using,
    path: 'app.py',
    others: { 'data.py': DATA, ...others },
    libraries,
  });
  return { text: result.text, messages: result.notices.map(({ message }) => message) };
}

function expectHeld(text: string, others: Record<string, string>, reason: string) {
  expect(run(text, others)).toEqual({ text, messages: [expect.stringContaining(reason)] });
}

test.each([
  ['GRID.tostring()', 'GRID.tobytes()'],
  ['load().values.tostring()', 'load().values.tobytes()'],
  ['load()["a"].to_numpy().ptp()', 'np.ptp(load()["a"].to_numpy())'],
  ['(GRID * load()).iteritems()', '(GRID * load()).items()'],
  ['np.log(load()).iteritems()', 'np.log(load()).items()'],
  ['np.fromstring(packet())', 'np.frombuffer(packet()).copy()'],
])('%s is cleaned with values from another file', (before, after) => {
  const text = lines(NP, 'from data import GRID, load, packet', `x = ${before}`);
  expect(run(text)).toEqual({ text: text.replace(before, after), messages: [] });
});

test('ptp of an unknown value is listed in a file that never names NumPy', () => {
  expectHeld(lines('def f(x):', '    return x.ptp()'), {}, 'does not show');
});

test.each([
  ['tostring', 'tostring'],
  ['tostring', 'tobytes'],
  ['ptp', '__array_function__'],
])('%s stays when a subclass defines %s', (method, member) => {
  const text = lines(NP, 'def f(x: np.ndarray):', `    return x.${method}()`);
  const units = lines(NP, 'class Metres(np.ndarray):', `    def ${member}(self): ...`);
  expectHeld(text, { 'units.py': units }, '`units.py:3`');
});

describe('an array class that handles functions one by one', () => {
  const units = (...handled: string[]) => ({
    'units.py': lines(
      'from table import HANDLED',
      'class Metres:',
      '    def __array_function__(self): ...',
    ),
    'table.py': lines(NP, `HANDLED = {${handled.map((name) => `np.${name}: handle`).join(', ')}}`),
  });

  test.each([
    ['product', 'np.product(x)'],
    ['msort', 'np.msort(x)'],
    ['in1d', 'np.in1d(x, y)'],
  ])('keeps a call of %s, which only has the old key', (name, call) => {
    expectHeld(lines(NP, call), units(name), '`table.py:2`');
  });

  test('keeps a call through an imported name', () => {
    expectHeld(lines('from numpy import product', 'product(x)'), units('product'), '`table.py:2`');
  });

  test('keeps the key', () => {
    const { 'table.py': table, ...others } = units('product', 'prod');
    expectHeld(table, others, '`app.py:2`');
  });

  test.each([[['product', 'prod']], [['sum']]])(
    'lets a call change when it handles %j',
    (handled) => {
      expect(run(lines(NP, 'np.product(x)'), units(...handled)).text).toContain('np.prod(x)');
    },
  );
});
