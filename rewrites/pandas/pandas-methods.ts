import { defineRewrite, renameMember, type Visitor } from '../../src/engine/api/index.js';
import { TABLES, type Kind } from './shared/values.js';
import { onMember } from './shared/visitors.js';

function renamed(
  old: string,
  to: string,
  kinds: readonly Kind[],
  least: string,
  gone: string,
): Visitor {
  return onMember([old], kinds, (member, file) => {
    // `six.iteritems(table)` and the like are no methods.
    if (!file.supports({ pandas: least }) || (old === 'iteritems' && member.args.all.length > 0))
      return undefined;
    const finding = renameMember(member, to, file);
    return finding && { ...finding, gone };
  });
}

export default defineRewrite({
  id: 'pandas-methods',
  why: 'These methods have new names.',
  requires: { pandas: '0.21' },
  visitors: () => [
    renamed('iteritems', 'items', [...TABLES, 'HDFStore'], '0.21', '2.0'),
    renamed(
      'is_monotonic',
      'is_monotonic_increasing',
      ['Series', 'NDFrame', 'Index', 'DatetimeIndex'],
      '0.21',
      '2.0',
    ),
    renamed('applymap', 'map', [...TABLES, 'Styler'], '2.1', '3.0'),
    renamed('applymap_index', 'map_index', ['Styler'], '2.1', '3.0'),
  ],
});
