import {
  defineRewrite,
  manual,
  replace,
  safe,
  safeUnless,
  stringValue,
  type Visitor,
} from '../../src/engine/api/index.js';
import { renameKeyword } from './shared/keywords.js';
import { TABLES } from './shared/values.js';
import { onCall, onMember } from './shared/visitors.js';

function renamed(method: string, old: string, to: string, least: string): Visitor {
  return onMember(
    [method],
    TABLES,
    ({ args }, file) => {
      const argument = args.keywords.get(old);
      return argument && !args.keywords.has(to) && file.supports({ pandas: least })
        ? safe(...renameKeyword(argument, to))
        : undefined;
    },
    [old],
  );
}

const closed = onCall(
  ['date_range', 'bdate_range'],
  (args, file) => {
    const argument = args.keywords.get('closed');
    const side = args.value('closed');
    if (!argument || !side || !file.supports({ pandas: '1.4' })) return undefined;
    if (args.keywords.has('inclusive'))
      return manual('Both `closed` and `inclusive` are passed; keep `inclusive`.');
    if (side.is('none')) return safe(...renameKeyword(argument, 'inclusive', file.literal('both')));
    return safeUnless(
      stringValue(side) === undefined && 'Where the value is None, `inclusive` needs "both".',
      ...renameKeyword(argument, 'inclusive'),
    );
  },
  ['closed'],
);

const between = onMember(['between'], TABLES, ({ args }, file) => {
  const inclusive = args.value('inclusive', 2);
  if (!inclusive?.is('true', 'false') || !file.supports({ pandas: '1.3' })) return undefined;
  return safe(replace(inclusive, file.literal(inclusive.is('true') ? 'both' : 'neither')));
});

export default defineRewrite({
  id: 'pandas-arguments',
  why: 'These arguments have new names or values.',
  requires: { pandas: '1.2' },
  gone: '2.0',
  visitors: () => [
    renamed('to_csv', 'line_terminator', 'lineterminator', '1.5'),
    renamed('info', 'null_counts', 'show_counts', '1.2'),
    closed,
    between,
  ],
});
