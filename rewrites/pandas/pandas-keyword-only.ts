import { defineRewrite, safe, type Arguments, type Finding } from '../../src/engine/api/index.js';
import { nameArguments } from './shared/keywords.js';
import { kindOf, TABLES, type Kind } from './shared/values.js';
import { onCall, onMember } from './shared/visitors.js';

/** The leading parameters, as far as their order never changed. Those after `*` need their names. */
const FUNCTIONS: Record<string, string> = {
  concat: 'objs * axis join',
  read_csv: 'filepath_or_buffer * sep delimiter header names index_col usecols',
  read_table: 'filepath_or_buffer * sep delimiter header names index_col usecols',
  read_excel: 'io sheet_name * header',
};
const METHODS: [string, readonly Kind[], string][] = [
  ['drop', TABLES, 'labels * axis'],
  ['dropna', TABLES, '* axis'],
  ['any', TABLES, '* axis'],
  ['sort_index', TABLES, '* axis level ascending'],
  ['fillna', TABLES, 'value * method axis inplace limit'],
  ['reset_index', TABLES, 'level * drop'],
  ['set_index', ['DataFrame', 'NDFrame'], 'keys * drop append inplace'],
  ['pivot', ['DataFrame', 'NDFrame'], '* index columns values'],
  ['sort_values', ['DataFrame'], 'by * axis ascending inplace'],
  ['drop_duplicates', ['DataFrame'], 'subset * keep inplace'],
  ['split', ['StringMethods'], 'pat * n expand'],
  ['rsplit', ['StringMethods'], 'pat * n expand'],
];

function named(args: Arguments, signature: string): Finding | undefined {
  const parameters = signature.split(' ');
  const star = parameters.indexOf('*');
  const extra = args.positional.slice(star);
  if (extra.length === 0 || args.all.some((argument) => argument.is('list_splat')))
    return undefined;
  const edits = nameArguments(extra, parameters.slice(star + 1));
  return edits && safe(...edits);
}

export default defineRewrite({
  id: 'pandas-keyword-only',
  why: 'These arguments must be passed by name.',
  requires: { pandas: '0.21' },
  gone: '2.0',
  visitors: () => [
    onCall(Object.keys(FUNCTIONS), (args, _, name) => named(args, FUNCTIONS[name] ?? '')),
    ...METHODS.map(([method, kinds, signature]) =>
      onMember([method], kinds, ({ receiver, args }, file) => {
        const finding = named(args, signature);
        // Arrays, strings and widgets have methods of these names, so only `drop(labels, 1)` tells on its own.
        const isTelling = method === 'drop' && /^[01]$/.test(args.positional[1]?.text ?? '');
        return finding && (isTelling || kindOf(receiver, file)) ? finding : undefined;
      }),
    ),
  ],
});
