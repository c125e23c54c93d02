/** What the functions and members of pandas give. */
import {
  argumentsOf,
  isLiteral,
  stringValue,
  type Node,
  type Use,
} from '../../../src/engine/api/index.js';
import { classesOf, kindOfClass, kindOfType, TABLES, type Kind } from './values.js';

const ARRAY = 'numpy.ndarray';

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
/** Given a table, these give one of the same kind. */
const UFUNC = /^numpy\.(abs|sqrt|exp|expm1|log|log1p|log2|log10|sin|cos)$/;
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
    ['builtins.list', ARRAY].includes(type?.classes[0] ?? '') ||
    /Series|NDFrame|Index$/.test(kindOfType(type) ?? '')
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

function givesArray(owner: Kind, member: string, { node }: Use): boolean {
  const hasValues = TABLES.includes(owner) || owner.endsWith('Index');
  return hasValues && member === (node.is('call') ? 'to_numpy' : 'values');
}

function ofUfunc({ node, typeOf }: Use): Kind | undefined {
  const { all } = argumentsOf(node);
  const kind = all.length === 1 ? kindOfType(typeOf(all[0])) : undefined;
  return kind && TABLES.includes(kind) ? kind : undefined;
}

export function returns(use: Use): string | undefined {
  const { name } = use;
  const classOf = (kind: Kind | undefined): string | undefined => kind && classesOf([kind])[0];
  if (!name.startsWith('pandas.')) return UFUNC.test(name) ? classOf(ofUfunc(use)) : undefined;
  const cut = name.lastIndexOf('.');
  const [owner, member] = [kindOfClass(name.slice(0, cut)), name.slice(cut + 1)];
  if (owner && givesArray(owner, member, use)) return ARRAY;
  return classOf(
    (use.node.is('call') ? ofFunction(name.slice('pandas.'.length), use) : undefined) ??
      (owner && ofMember(owner, member, use)),
  );
}
