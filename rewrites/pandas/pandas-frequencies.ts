import {
  defineRewrite,
  replace,
  safeUnless,
  stringParts,
  stringValue,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { newFrequency, type Reading } from './shared/aliases.js';
import { riskOfPeriods } from './shared/periods.js';
import { kindOf, TABLES, type Kind } from './shared/values.js';
import { onCall, onMember } from './shared/visitors.js';

/** A parameter, its position, and how it is read. `index` is an offset or a period, as the index is. */
type Place = [name: string, position: number | undefined, reading: Reading | 'index'];

const FUNCTIONS: [string[], ...Place][] = [
  [['date_range', 'bdate_range', 'timedelta_range', 'interval_range'], 'freq', 3, 'offset'],
  [['DatetimeIndex'], 'freq', 1, 'offset'],
  [['tseries.frequencies.to_offset'], 'freq', 0, 'offset'],
  [['Grouper'], 'freq', undefined, 'index'],
  [['period_range'], 'freq', 3, 'period'],
  [['Period'], 'freq', 1, 'period'],
  [['PeriodIndex'], 'freq', undefined, 'period'],
  [['Timedelta', 'to_timedelta'], 'unit', 1, 'span'],
  [['Timedelta', 'to_timedelta'], 'value', 0, 'span'],
];
const DATED: Kind[] = ['Timestamp', 'DatetimeProperties', 'DatetimeIndex', 'Index'];
const METHODS: [string[], Kind[], ...Place][] = [
  [['resample'], [...TABLES, 'GroupBy'], 'rule', 0, 'index'],
  [['asfreq'], [...TABLES], 'freq', 0, 'index'],
  [['shift'], [...TABLES, 'GroupBy', 'DatetimeIndex'], 'freq', 1, 'index'],
  [['rolling'], [...TABLES, 'GroupBy'], 'window', 0, 'span'],
  [['round', 'floor', 'ceil'], DATED, 'freq', 0, 'span'],
  [['to_period'], [...TABLES, ...DATED], 'freq', 0, 'period'],
];

function renamed(
  value: Node | undefined,
  reading: Place[2],
  file: PythonFile,
  table?: Node,
): Finding | undefined {
  const old = value?.is('string') ? stringValue(value) : undefined;
  if (!value || !old) return undefined;
  const frequency = newFrequency(old, reading === 'index' ? 'offset' : reading);
  if (frequency === old) return undefined;
  const forPeriods = newFrequency(old, 'period');
  const dependsOnIndex =
    reading === 'index' && forPeriods !== frequency && /^[^A-Z]*[MQYA](-|$)/.test(old);
  const { prefix, quote } = stringParts(value);
  const finding = safeUnless(
    dependsOnIndex && riskOfPeriods(table, forPeriods, file),
    replace(value, prefix + quote + frequency + quote),
  );
  return { ...finding, at: value };
}

/** The table in `table.groupby(Grouper(...))`. */
function groupedTable(value: Node | undefined): Node | undefined {
  const callee = value?.ancestor('call')?.ancestor('call')?.get('function');
  return callee?.get('attribute')?.text === 'groupby' ? callee.get('object') : undefined;
}

export default defineRewrite({
  id: 'pandas-frequencies',
  why: 'These frequency aliases have new spellings.',
  requires: { pandas: '2.2' },
  gone: '3.0',
  visitors: () => [
    ...FUNCTIONS.map(([names, parameter, position, reading]) =>
      onCall(names, (args, file) => {
        const value = args.value(parameter, position);
        // In an ISO duration such as `PT1H` the capitals stay.
        const isDuration = parameter === 'value' && !/^-?\d/.test(stringValue(value) ?? '');
        return isDuration ? undefined : renamed(value, reading, file, groupedTable(value));
      }),
    ),
    ...METHODS.map(([names, kinds, parameter, position, reading]) =>
      onMember(names, kinds, ({ receiver, args }, file) => {
        const value = args.value(parameter, position);
        const isDates =
          value !== undefined && reading === 'index' && kindOf(receiver, file) === 'DatetimeIndex';
        // These options apply only to periods.
        if (args.keywords.has('convention') || args.keywords.has('how'))
          return renamed(value, 'period', file);
        return renamed(value, isDates ? 'offset' : reading, file, receiver);
      }),
    ),
  ],
});
