import {
  argumentsOf,
  callOf,
  defineRewrite,
  manual,
  replaceRange,
  safe,
} from '../../src/engine/api/index.js';
import { spread } from './shared/spread.js';
import { constructs } from './shared/values.js';

export default defineRewrite({
  id: 'sqlalchemy-case',
  why: 'case takes each branch as an argument.',
  requires: { sqlalchemy: '1.4' },
  gone: '2.0',
  looksAt: { names: constructs('case') },
  check(node, file) {
    const call = callOf(node);
    if (!call) return undefined;
    const args = argumentsOf(call);
    const keyword = args.keywords.get('whens');
    const whens = args.value('whens', 0);
    const isList = file.isInstance(whens, ['builtins.list']);
    if (!whens || (!isList && !keyword)) return undefined;
    const isReadable = isList === true || file.isInstance(whens, ['builtins.dict']);
    if (
      !isReadable ||
      args.all[0] !== (keyword ?? whens) ||
      args.positional.length > 1 ||
      whens.text === '[]'
    )
      return manual(
        'Pass each `(condition, result)` first and by position, and `value` and `else_` by name.',
      );
    return safe(
      ...(keyword ? [replaceRange({ start: keyword.start, end: whens.start }, '')] : []),
      ...(isList ? spread(whens) : []),
    );
  },
});
