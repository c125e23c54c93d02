import {
  defineRewrite,
  manual,
  removeElement,
  replace,
  safe,
  stringValue,
} from '../../src/engine/api/index.js';
import { kindOf, TABLES } from './shared/values.js';
import { onMember } from './shared/visitors.js';

const FILLS = new Map([
  ['ffill', 'ffill'],
  ['pad', 'ffill'],
  ['bfill', 'bfill'],
  ['backfill', 'bfill'],
]);
const KINDS = [...TABLES, 'GroupBy', 'Resampler'] as const;

const fillna = onMember(
  ['fillna'],
  KINDS,
  ({ receiver, name, args }, file) => {
    const method = args.keywords.get('method');
    if (!method) return undefined;
    const fill = FILLS.get(stringValue(method.get('value')) ?? '');
    const isTable = TABLES.includes(kindOf(receiver, file) ?? 'NDFrame');
    const kept = isTable ? ['limit', 'axis', 'inplace', 'downcast'] : ['limit'];
    const others = args.all.filter((argument) => !kept.includes(argument.get('name')?.text ?? ''));
    const isEmpty = (text: string): boolean => /^(value\s*=\s*)?None$/.test(text);
    if (!fill || others.some((argument) => argument !== method && !isEmpty(argument.text)))
      return manual('Call `ffill()` or `bfill()`, and keep `fillna` for a value.');
    return safe(replace(name, fill), ...others.map(removeElement));
  },
  ['method'],
);

const synonyms = onMember(['pad', 'backfill'], KINDS, ({ receiver, name, call }, file) =>
  call && kindOf(receiver, file) ? safe(replace(name, FILLS.get(name.text) ?? name)) : undefined,
);

export default defineRewrite({
  id: 'pandas-fillna',
  why: 'ffill and bfill are the one way to fill gaps from their neighbours.',
  requires: { pandas: '0.25' },
  gone: '3.0',
  visitors: () => [fillna, synonyms],
});
