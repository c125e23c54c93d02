/** What is known to be a DataFrame, a Series or one of their helpers. */
import {
  argumentsOf,
  isLiteral,
  stringValue,
  type Node,
  type PythonFile,
  type Use,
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

export function classesOf(kinds: readonly Kind[]): string[] {
  return kinds.flatMap((kind) => CLASSES[kind]);
}

function kindOfType(type: ValueType | undefined): Kind | undefined {
  return type?.classes.map((name) => KINDS.get(name)).find(Boolean);
}

export function kindOf(value: Node | undefined, file: PythonFile): Kind | undefined {
  return kindOfType(file.typeOf(value, returns));
}

function oneOf(names: string): RegExp {
  return new RegExp(`^(${names.trim().split(/\s+/).join('|')})$`);
}

const MAKES_FRAME = oneOf(`read_(csv|table|fwf|excel|sql|sql_query|sql_table|parquet|feather|orc)
  read_(xml|clipboard|stata|spss|json) json_normalize io.json.json_normalize merge merge_asof
  merge_ordered melt pivot pivot_table crosstab get_dummies DataFrame.from_(dict|records)`);
const KEEPS_KIND = oneOf(`abs add add_prefix add_suffix append asfreq astype backfill bfill clip
  combine_first convert_dtypes copy cummax cummin cumprod cumsum describe diff div drop drop_duplicates
  droplevel dropna explode ffill fillna filter head infer_objects interpolate isin isna isnull mask mul
  nlargest notna notnull nsmallest pad pct_change rank reindex rename rename_axis replace round sample
  set_axis shift sort_index sort_values sub tail to_period to_timestamp truncate tz_convert tz_localize
  where T transpose`);
const FRAME_TO_FRAME = oneOf(`applymap map assign corr cov join melt merge pivot pivot_table query
  reset_index select_dtypes set_index`);
export const FRAME_TO_SERIES =
  oneOf(`count dtypes idxmax idxmin max mean median min nunique prod std
  sum var`);
const SERIES_TO_SERIES = oneOf('between duplicated map mode value_counts');
const AGGREGATES =
  oneOf(`agg aggregate bfill count cumsum ffill first last max mean median min nunique
  size std sum transform var`);
const TEXT_TO_SERIES = oneOf('contains len lower [lr]?strip replace slice title upper zfill');
const NOT_A_COLUMN = oneOf('_.* values shape size ndim empty axes attrs flags plot sparse i?at ix');
const HELPERS = new Map<string, Kind>([
  ['groupby', 'GroupBy'],
  ['resample', 'Resampler'],
  ['loc', 'Indexer'],
  ['iloc', 'Indexer'],
  ['index', 'Index'],
  ['columns', 'Index'],
  ['str', 'StringMethods'],
  ['dt', 'DatetimeProperties'],
  ['style', 'Styler'],
  ['iterrows', 'Rows'],
  ['to_frame', 'DataFrame'],
]);

function ofConcat({ node, typeOf }: Use): Kind {
  const { positional, all } = argumentsOf(node);
  const kinds = positional[0]?.is('list', 'tuple')
    ? positional[0].children.map((part) => kindOfType(typeOf(part)))
    : [undefined];
  if (kinds.includes('DataFrame')) return 'DataFrame';
  const isAlongRows = all
    .slice(1)
    .every(({ text }) => /^(ignore_index|verify_integrity|sort)\b/.test(text));
  return isAlongRows && kinds.every((kind) => kind === 'Series') ? 'Series' : 'NDFrame';
}

function ofFunction(name: string, use: Use): Kind | undefined {
  const args = argumentsOf(use.node);
  if (name === 'concat') return ofConcat(use);
  if (/^Timestamp\.(now|today|utcnow)$/.test(name)) return 'Timestamp';
  if (/^b?date_range$/.test(name)) return 'DatetimeIndex';
  if (/^(to_(datetime|numeric|timedelta)|q?cut)$/.test(name) && !args.keywords.has('retbins'))
    return kindOfType(use.typeOf(args.positional[0])) === 'Series' ? 'Series' : undefined;
  const sheet = name === 'read_excel' ? args.value('sheet_name', 1) : undefined;
  const givesOther =
    ['chunksize', 'iterator', 'squeeze', 'typ'].some((keyword) => args.keywords.has(keyword)) ||
    (sheet !== undefined && (!isLiteral(sheet) || sheet.is('none')));
  return MAKES_FRAME.test(name) && !givesOther ? 'DataFrame' : undefined;
}

function selectsMany(key: Node | undefined, { typeOf }: Use): boolean {
  if (key?.is('slice')) return true;
  const type = typeOf(key);
  return (
    type?.classes[0] === 'builtins.list' || /Series|NDFrame|Index$/.test(kindOfType(type) ?? '')
  );
}

function ofItem(owner: Kind, use: Use): Kind | undefined {
  const [first, second] = use.node.all('subscript');
  if (owner === 'GroupBy' || owner === 'Resampler') return owner;
  if (owner === 'Indexer') {
    const table = kindOfType(use.typeOf(use.node.get('value')?.get('object')));
    const kept = [selectsMany(first, use), !second || selectsMany(second, use)];
    if (kept.every(Boolean)) return table;
    if (table !== 'DataFrame' || !kept.some(Boolean)) return undefined;
    const label = kept[0] ? second : first;
    return label && isLiteral(label) ? 'Series' : 'NDFrame';
  }
  if (!TABLES.includes(owner) || second) return undefined;
  if (selectsMany(first, use)) return owner;
  if (owner !== 'DataFrame') return undefined;
  return stringValue(first) === undefined ? 'NDFrame' : 'Series';
}

function ofTableMember(owner: Kind, member: string, { node }: Use): Kind | undefined {
  if (argumentsOf(node).keywords.has('inplace')) return undefined;
  if (KEEPS_KIND.test(member)) return owner;
  if (HELPERS.has(member)) return HELPERS.get(member);
  if (owner === 'DataFrame' && FRAME_TO_FRAME.test(member)) return owner;
  if (owner === 'DataFrame' && FRAME_TO_SERIES.test(member)) return 'Series';
  if (owner === 'Series' && SERIES_TO_SERIES.test(member)) return owner;
  if (/^(apply|reset_index|unstack|value_counts|map)$/.test(member)) return 'NDFrame';
  const isColumn = owner === 'DataFrame' && node.is('attribute') && !NOT_A_COLUMN.test(member);
  return isColumn ? 'Series' : undefined;
}

function ofMember(owner: Kind, member: string, use: Use): Kind | undefined {
  if (member === '__getitem__') return ofItem(owner, use);
  if (TABLES.includes(owner)) {
    if (member !== '__op__') return ofTableMember(owner, member, use);
    if (use.node.tokens.some((token) => token.is('@', 'in', 'not in', 'is', 'is not')))
      return undefined;
    const kinds = use.node.children.map((operand) => kindOfType(use.typeOf(operand)));
    return kinds.includes('DataFrame') ? 'DataFrame' : owner;
  }
  if (owner === 'GroupBy' && member === 'resample') return 'Resampler';
  if (owner === 'GroupBy' || owner === 'Resampler')
    return AGGREGATES.test(member) ? 'NDFrame' : undefined;
  if (owner === 'StringMethods') {
    const texts = use.node.get('function')?.get('object')?.get('object');
    const givesSeries = TEXT_TO_SERIES.test(member) && kindOfType(use.typeOf(texts)) === 'Series';
    return givesSeries ? 'Series' : undefined;
  }
  if (owner === 'Styler')
    return /^((apply)?map|apply|format|set_\w+|highlight_\w+)$/.test(member) ? owner : undefined;
  if (owner === 'Rows') return member === '__iter1__' ? 'Series' : undefined;
  return member === '__enter__' ? owner : undefined;
}

export function returns(use: Use): string | undefined {
  const { name } = use;
  if (!name.startsWith('pandas.')) return undefined;
  const cut = name.lastIndexOf('.');
  const owner = KINDS.get(name.slice(0, cut));
  const kind =
    (use.node.is('call') ? ofFunction(name.slice('pandas.'.length), use) : undefined) ??
    (owner && ofMember(owner, name.slice(cut + 1), use));
  return kind && CLASSES[kind][0];
}
