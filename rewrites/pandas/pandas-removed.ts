import { defineRewrite, manual, memberVisitor, stringValue } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { classesOf, TABLES } from './shared/values.js';
import { namesPandas, onCall, onMember } from './shared/visitors.js';

const MEMBERS: [name: string, gone: string, advice: string][] = [
  ['as_matrix', '1.0', 'Use `to_numpy()`.'],
  ['get_value', '1.0', 'Read from `.at` or `.iat`.'],
  ['set_value', '1.0', 'Assign to `.at` or `.iat`.'],
  [
    'lookup',
    '2.0',
    'Index `to_numpy()` with the positions that `get_indexer` gives for the rows and columns.',
  ],
  ['mad', '2.0', 'Compute `(values - values.mean()).abs().mean()`.'],
  ['tshift', '2.0', 'Use `shift` with `freq`.'],
];
const READER_OPTIONS: [name: string, gone: string, advice: string][] = [
  ['squeeze', '2.0', 'Call `.squeeze("columns")` on the result.'],
  [
    'date_parser',
    '3.0',
    'Pass `date_format`, or convert the column with `pd.to_datetime` afterwards.',
  ],
];
const typedIndex = (dtype: string): { advice: string; gone: string } => ({
  advice: `Use \`pd.Index\` with \`dtype="${dtype}"\`.`,
  gone: '2.0',
});

export default defineRewrite({
  id: 'pandas-removed',
  why: 'These are gone, and what replaces each depends on its use.',
  requires: { pandas: '0.21' },
  visitors: () => [
    memberVisitor(
      // Where pandas is imported, `.ix[...]` tells on its own that the receiver is a table.
      {
        names: ['ix'],
        classes: classesOf(TABLES),
        gone: '1.0',
        isConventional: (_, file) => namesPandas(file),
      },
      ({ node }) =>
        node.field === 'value' && node.parent?.is('subscript')
          ? manual('Use `.loc` for labels and `.iloc` for positions.')
          : undefined,
    ),
    ...MEMBERS.map(([member, gone, advice]) =>
      onMember([member], [...TABLES, 'GroupBy'], ({ call }) => call && { ...manual(advice), gone }),
    ),
    ...READER_OPTIONS.map(([option, gone, advice]) =>
      onCall(
        ['read_csv', 'read_table', 'read_excel'],
        (args) => (args.keywords.has(option) ? { ...manual(advice), gone } : undefined),
        [option],
      ),
    ),
    onCall(
      ['to_datetime', 'to_numeric', 'to_timedelta'],
      (args) =>
        stringValue(args.value('errors')) === 'ignore'
          ? { ...manual('Leave out `errors="ignore"`, and catch the `ValueError`.'), gone: '3.0' }
          : undefined,
      ['errors'],
    ),
    ...ruleVisitors({
      rename: {
        'pandas.Int64Index': typedIndex('int64'),
        'pandas.UInt64Index': typedIndex('uint64'),
        'pandas.Float64Index': typedIndex('float64'),
        'pandas.value_counts': { advice: 'Use `pd.Series(values).value_counts()`.', gone: '3.0' },
      },
    }),
  ],
});
