/** What is known to be a DataFrame, a Series or one of their helpers. */
import {
  isNone,
  type Node,
  type PythonFile,
  type ValueType,
} from '../../../src/engine/api/index.js';

/** `NDFrame` is a DataFrame or a Series, and `Rows` is what `iterrows` gives. */
export type Kind = keyof typeof CLASSES;

const CLASSES = {
  DataFrame: ['pandas.DataFrame', 'pandas.core.frame.DataFrame'],
  Series: ['pandas.Series', 'pandas.core.series.Series'],
  NDFrame: ['pandas.core.generic.NDFrame'],
  Index: ['pandas.Index', 'pandas.MultiIndex', 'pandas.RangeIndex'],
  DatetimeIndex: ['pandas.DatetimeIndex'],
  Timestamp: ['pandas.Timestamp'],
  GroupBy: ['pandas.core.groupby.GroupBy'],
  Resampler: ['pandas.core.resample.Resampler'],
  StringMethods: ['pandas.core.strings.StringMethods'],
  DatetimeProperties: ['pandas.core.indexes.accessors.DatetimeProperties'],
  Indexer: ['pandas.core.indexing.IndexingMixin'],
  Styler: ['pandas.io.formats.style.Styler'],
  ExcelWriter: ['pandas.ExcelWriter'],
  HDFStore: ['pandas.HDFStore'],
  Rows: ['pandas.DataFrame.iterrows'],
};
const KINDS = new Map(
  Object.entries(CLASSES).flatMap(([kind, names]) => names.map((name) => [name, kind as Kind])),
);

export const TABLES: readonly Kind[] = ['DataFrame', 'Series', 'NDFrame'];

/** Hardly any other class has these. */
export const RARE_MEMBERS = [
  'applymap',
  'applymap_index',
  'asfreq',
  'fillna',
  'is_monotonic',
  'resample',
  'to_csv',
  'to_period',
];
/** The rewrites of these first look for a form that only pandas has, such as `drop(labels, 1)`. */
export const TELLING_FORMS = ['append', 'drop', 'week', 'weekofyear'];

export function classesOf(kinds: readonly Kind[]): string[] {
  return kinds.flatMap((kind) => CLASSES[kind]);
}

export function kindOfClass(name: string): Kind | undefined {
  return KINDS.get(name);
}

export function kindOfType(type: ValueType | undefined): Kind | undefined {
  return type?.kind === 'instance' ? type.classes.map(kindOfClass).find(Boolean) : undefined;
}

export function kindOf(value: Node | undefined, file: PythonFile): Kind | undefined {
  const kinds = file.types
    .possibleTypesOf(value)
    .filter((type) => !isNone(type))
    .map(kindOfType);
  if (kinds.every((kind) => kind === kinds[0])) return kinds[0];
  return kinds.every((kind) => kind && TABLES.includes(kind)) ? 'NDFrame' : undefined;
}

/** The functions, members and variables that a value came through. */
export function originsOf(value: Node | undefined, file: PythonFile): string[] {
  return file.types.possibleTypesOf(value).flatMap(({ origins = [] }) => origins);
}
