import {
  defineRewrite,
  manual,
  stringValue,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { kindOf, TABLES } from './shared/values.js';
import { onMember } from './shared/visitors.js';

/** Code that needs the release already has its default. */
function changesIn(gone: string, advice: string, file: PythonFile): Finding | undefined {
  return file.supports({ pandas: gone }) ? undefined : { ...manual(advice), gone };
}

const regex = onMember(
  ['replace'],
  ['StringMethods'],
  ({ args }, file) => {
    const pattern = args.value('pat', 0);
    const text = stringValue(pattern && (file.valueOf(pattern) ?? pattern)) ?? '';
    // A single character was always taken literally.
    if (
      args.hasSplat ||
      args.value('regex', 5) ||
      text.length < 2 ||
      !/[.^$*+?{}[\]\\|()]/.test(text)
    )
      return undefined;
    return changesIn('2.0', 'Pass `regex=True`, or the pattern will be taken literally.', file);
  },
  ['str'],
);

const numericOnly = onMember(
  ['mean', 'median', 'std', 'var', 'sem', 'corr', 'cov', 'quantile'],
  ['DataFrame', 'GroupBy'],
  ({ receiver, call, args }, file) => {
    if (!call || args.hasSplat || args.keywords.has('numeric_only')) return undefined;
    const grouped =
      kindOf(receiver, file) === 'GroupBy' ? receiver.get('function')?.get('object') : receiver;
    // Chosen columns are likely to be numbers.
    if (!grouped?.is('identifier') || kindOf(grouped, file) !== 'DataFrame') return undefined;
    return changesIn(
      '2.0',
      'If any column is not numeric, pass `numeric_only=True`: such columns are no longer dropped.',
      file,
    );
  },
);

const CATEGORIES = /["']category["']|\bCategorical|\bq?cut\(/;

/** The quoted names on the lines that make categories. */
function categoricalNames(file: PythonFile): Set<string> {
  const lines = file.source.text.split('\n').filter((line) => CATEGORIES.test(line));
  return new Set(
    lines.flatMap((line) => [...line.matchAll(/["'](\w+)["']/g)].map(([, name = '']) => name)),
  );
}

const observed = onMember(['groupby', 'pivot_table'], TABLES, ({ args }, file) => {
  if (args.hasSplat || args.keywords.has('observed')) return undefined;
  const names = file.once(CATEGORIES, () => categoricalNames(file));
  const keys = [args.value('by', 0), args.value('index'), args.value('columns')].flatMap((key) =>
    key?.is('list') ? key.children : (key ?? []),
  );
  const isCategorical = (key: Node): boolean =>
    names.has(stringValue(key) ?? '') ||
    file.refersTo((file.valueOf(key) ?? key).get('function'), 'pandas.cut', 'pandas.qcut');
  return keys.some(isCategorical)
    ? changesIn('3.0', 'Pass `observed=False` to keep the empty groups of a categorical key.', file)
    : undefined;
});

export default defineRewrite({
  id: 'pandas-defaults',
  why: 'The defaults of these arguments change.',
  requires: { pandas: '0.23' },
  visitors: () => [regex, numericOnly, observed],
});
