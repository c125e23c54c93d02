import {
  argumentsOf,
  callOf,
  manual,
  ref,
  replace,
  replaceRange,
  safe,
  stringValue,
  unsafe,
  type Code,
  type Node,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { lastWord } from './shared/names.js';

const RISK = 'The values are now escaped, as format_html() means them to be.';
const ADVICE =
  'Pass the values as arguments of `format_html()`, or call `mark_safe()` on trusted text.';
/** The values are escaped into strings first, so a field can only name one. */
const PLAIN_FIELDS = /^(?:[^{}]|\{\{|\}\}|\{\w*\})*$/;

function fromFormatCall(text: Node): Code[] | undefined {
  const callee = text.get('function');
  const template = lastWord(callee) === 'format' ? callee?.get('object') : undefined;
  const { all } = argumentsOf(text);
  const isPlain = PLAIN_FIELDS.test(stringValue(template) ?? '{');
  return template && isPlain && all.length > 0 ? [template, ...all] : undefined;
}

function fromFString(text: Node): Code[] | undefined {
  const fields = text.children.filter((child) => child.is('interpolation'));
  if (fields.length === 0 || fields.some(({ tokens }) => tokens.length !== 3)) return undefined;
  const template = text.tokens.map((token) => (token.is('interpolation') ? '{}' : token.text));
  return [
    template.join('').replace(/^(r?)f/i, '$1'),
    ...fields.flatMap(({ children }) => children),
  ];
}

export default defineDjangoRewrite({
  id: 'django-format-html',
  why: 'format_html() escapes only the values that it is given as arguments.',
  since: '5.0',
  gone: '6.0',
  looksAt: { names: ['django.utils.html.format_html'] },
  check(node) {
    const { all, positional } = argumentsOf(callOf(node) ?? node);
    const [text] = positional;
    if (!text || all.length > 1) return undefined;
    if (/^[^{}]*$/.test(stringValue(text) ?? '{'))
      return safe(replace(node, ref('django.utils.safestring.mark_safe', 'from')));
    const parts = text.is('call') ? fromFormatCall(text) : text.is('string') && fromFString(text);
    return parts ? unsafe(RISK, replaceRange(text, parts)) : manual(ADVICE);
  },
});
