import {
  defineRewrite,
  describePlace,
  manual,
  stringValue,
  type Finding,
  type Node,
  type Place,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { kindOf, originsOf, TABLES } from './shared/values.js';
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
    const text =
      stringValue(
        pattern && (file.valueOf(pattern) ?? file.valueElsewhere(pattern)?.value ?? pattern),
      ) ?? '';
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

const CATEGORY_WORDS = ['Categorical', 'CategoricalDtype', 'cut', 'qcut'];

/** Whether a line of this file names the column and makes categories. A notebook's places have no lines. */
function isCategorizedHere(column: string, { source }: PythonFile): boolean {
  const { lines, lexed } = source;
  const linesOf = (text: string): number[] =>
    lexed.strings
      .filter((string) => source.slice(string).slice(1, -1) === text)
      .map(({ start }) => lines.numberAt(start));
  const makers = [
    ...linesOf('category'),
    ...CATEGORY_WORDS.flatMap((word) => lexed.words.positionsOf(word)).map((start) =>
      lines.numberAt(start),
    ),
  ];
  return makers.length > 0 && linesOf(column).some((line) => makers.includes(line));
}

/** A line that names the column and makes categories, in a module that the table came through. */
function categorizerOf(column: string, table: Node, file: PythonFile): Place | undefined {
  const { repository } = file;
  const origins = originsOf(table, file).filter(
    (id) => id.includes(':') && !id.startsWith(`${file.path}:`),
  );
  if (origins.length === 0) return undefined;
  const placesOf = (text: string): Place[] =>
    repository.usesOf({ word: text, kinds: ['string'], names: [text] }).map(({ place }) => place);
  return [
    ...placesOf('category'),
    ...CATEGORY_WORDS.flatMap((word) => repository.usesOf({ word, actions: ['call'] })).map(
      ({ place }) => place,
    ),
  ]
    .filter(({ path, line }) => line && origins.some((id) => id.startsWith(`${path}:`)))
    .find((maker) =>
      placesOf(column).some(({ path, line }) => path === maker.path && line === maker.line),
    );
}

const observed = onMember(['groupby', 'pivot_table'], TABLES, ({ receiver, args }, file) => {
  if (args.hasSplat || args.keywords.has('observed')) return undefined;
  const keys = [args.value('by', 0), args.value('index'), args.value('columns')].flatMap((key) =>
    key?.is('list') ? key.children : (key ?? []),
  );
  const columns = keys.flatMap((key) => stringValue(key) || []);
  const advice = 'Pass `observed=False` to keep the empty groups of a categorical key.';
  const isCut = (key: Node): boolean =>
    file.refersTo((file.valueOf(key) ?? key).get('function'), 'pandas.cut', 'pandas.qcut');
  if (keys.some(isCut) || columns.some((column) => isCategorizedHere(column, file)))
    return changesIn('3.0', advice, file);
  const [place] = columns.flatMap((column) => categorizerOf(column, receiver, file) ?? []);
  return place && changesIn('3.0', `${advice} ${describePlace(place)} makes it one.`, file);
});

export default defineRewrite({
  id: 'pandas-defaults',
  why: 'The defaults of these arguments change.',
  requires: { pandas: '0.23' },
  visitors: () => [regex, numericOnly, observed],
});
