import {
  argumentsOf,
  callOf,
  defineRewrite,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { asFString, isLocalsWith, type Field } from './shared/f-string.js';
import {
  fieldsIn,
  formatParts,
  isKeyword,
  piecesOf,
  type FormatField,
} from './shared/templates.js';

/** In code, a private name is mangled, and a keyword or a number is no attribute. */
function hasOddAttribute({ path }: FormatField): boolean {
  const names = path.match(/(?<=\.)\w+/g) ?? [];
  return names.some((name) => isKeyword(name) || /^(\d|__\w*(?<!__)$)/.test(name));
}

/** Pairs each field with the argument or local variable that fills it. */
function valuesFor(
  fields: readonly FormatField[],
  call: Node,
  file: PythonFile,
): { given: Node[]; values: (Node | string)[] } | undefined {
  const { all, positional, keywords, hasSplat } = argumentsOf(call);
  const names = fields.map(({ name }) => name);
  const isMap = call.get('function')?.get('attribute')?.text === 'format_map';
  if (isMap || hasSplat) {
    const mapping =
      all[0]?.is('dictionary_splat') && !isMap ? all[0].children[0] : isMap ? all[0] : undefined;
    return all.length === 1 && isLocalsWith(mapping, names, file)
      ? { given: [], values: names }
      : undefined;
  }
  if (names.includes('') && names.some((name) => /^\d+$/.test(name))) return undefined;
  let next = 0;
  const values = names.map((name) =>
    /^\d*$/.test(name)
      ? positional[name ? Number(name) : next++]
      : keywords.get(name)?.get('value'),
  );
  if (!values.every((value) => value !== undefined)) return undefined;
  const given = all.map(
    (argument) => (argument.is('keyword_argument') && argument.get('value')) || argument,
  );
  return { given: given.map(unwrapped), values: values.map(unwrapped) };
}

export default defineRewrite({
  id: 'f-string',
  why: 'An f-string shows each value where it appears in the text.',
  requires: { python: '3.6' },
  looksAt: {
    words: ['format', 'format_map'],
    phrase: /(?<=['")\r\n][\s\\]*\.[\s\\]*)/,
    nodes: ['attribute'],
  },
  check(method, file) {
    const [call, template] = [callOf(method), method.get('object')];
    const literals = piecesOf(template);
    const parsed = literals?.map(formatParts);
    if (!call || !template || !literals || !parsed?.every((parts) => parts !== undefined))
      return undefined;
    const fields = parsed.flatMap((parts) => fieldsIn(parts));
    const found = valuesFor(fields, call, file);
    if (!found || fields.some(hasOddAttribute)) return undefined;
    const filled = (part: string | FormatField): string | Field =>
      typeof part === 'string'
        ? part
        : {
            ...part,
            value: found.values[fields.indexOf(part)] ?? '',
            spec: part.spec?.map(filled),
          };
    const pieces = literals.map((literal, index) => ({
      literal,
      parts: parsed[index]?.map(filled) ?? [],
    }));
    return asFString({ node: call, template, pieces, given: found.given }, file);
  },
});
