import { callOf, defineRewrite, replace, safe } from '../../src/engine/api/index.js';
import {
  fieldsIn,
  formatParts,
  piecesOf,
  withBodies,
  type FormatField,
} from './shared/templates.js';

const isNumbered = ({ name }: FormatField): boolean => /^\d*$/.test(name);

function unnumbered(parts: readonly (string | FormatField)[]): string {
  const texts = parts.map((part) => {
    if (typeof part === 'string') return part;
    const spec = part.spec ? `:${unnumbered(part.spec)}` : '';
    return `{${isNumbered(part) ? '' : part.name}${part.path}${part.conversion}${spec}}`;
  });
  return texts.join('');
}

export default defineRewrite({
  id: 'format-indexes',
  why: 'str.format numbers its fields by itself.',
  requires: { python: '3.1' },
  looksAt: { words: ['format'], phrase: /(?<=['")\r\n][\s\\]*\.[\s\\]*)/, nodes: ['attribute'] },
  check(method) {
    const template = method.get('object');
    const pieces = callOf(method) && template?.text.includes('{0') ? piecesOf(template) : undefined;
    const parsed = pieces?.map(formatParts);
    if (!template || !pieces || !parsed?.every((parts) => parts !== undefined)) return undefined;
    const numbered = fieldsIn(parsed.flat()).filter(isNumbered);
    if (!numbered.every(({ name }, index) => name === String(index))) return undefined;
    const text = withBodies(template, pieces, (_, index) => unnumbered(parsed[index] ?? []));
    return safe(replace(template, text));
  },
});
