import {
  defineRewrite,
  manual,
  removeElement,
  renameMember,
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
  (member, file) => {
    const { receiver, args } = member;
    const method = args.keywords.get('method');
    if (!method) return undefined;
    const fill = FILLS.get(stringValue(method.get('value')) ?? '');
    const isTable = TABLES.includes(kindOf(receiver, file) ?? 'NDFrame');
    const kept = isTable ? ['limit', 'axis', 'inplace', 'downcast'] : ['limit'];
    const others = args.all.filter((argument) => !kept.includes(argument.get('name')?.text ?? ''));
    const isEmpty = (text: string): boolean => /^(value\s*=\s*)?None$/.test(text);
    if (!fill || others.some((argument) => argument !== method && !isEmpty(argument.text)))
      return manual('Call `ffill()` or `bfill()`, and keep `fillna` for a value.');
    const finding = renameMember(member, fill, file);
    return finding && { ...finding, edits: [...finding.edits, ...others.map(removeElement)] };
  },
  ['method'],
);

const synonyms = onMember(['pad', 'backfill'], KINDS, (member, file) => {
  const { receiver, name, call } = member;
  const fill = FILLS.get(name.text);
  return call && fill && kindOf(receiver, file) ? renameMember(member, fill, file) : undefined;
});

export default defineRewrite({
  id: 'pandas-fillna',
  why: 'ffill and bfill are the one way to fill gaps from their neighbours.',
  requires: { pandas: '0.25' },
  gone: '3.0',
  visitors: () => [fillna, synonyms],
});
