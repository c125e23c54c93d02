import { defineRewrite, replaceRange, unsafe } from '../../src/engine/api/index.js';
import { kindOf } from './shared/values.js';
import { onMember } from './shared/visitors.js';

export default defineRewrite({
  id: 'pandas-week',
  why: 'The week of a column or index of dates comes from isocalendar.',
  requires: { pandas: '1.1' },
  gone: '2.0',
  ...onMember(
    ['week', 'weekofyear'],
    ['DatetimeProperties', 'DatetimeIndex', 'Index'],
    ({ receiver, name }, file) => {
      const isAccessor = /^(dt|index)$/.test(receiver.get('attribute')?.text ?? '');
      if (!isAccessor && kindOf(receiver, file) !== 'DatetimeIndex') return undefined;
      return unsafe(
        'The weeks become a Series of unsigned `UInt32`, and periods have no `isocalendar`.',
        replaceRange(name, 'isocalendar().week'),
      );
    },
  ),
});
