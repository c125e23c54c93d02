import type { Node } from './node.js';
import { unwrapped } from './shapes.js';

export interface StringParts {
  /** As written, such as `rb` or `F`. */
  prefix: string;
  quote: string;
  /** The source between the quotes, escapes not decoded. */
  body: string;
}

export function stringParts(literal: Node | string): StringParts {
  const text = typeof literal === 'string' ? literal : literal.text;
  const [, prefix = '', quote = ''] = /^(\w*)("""|'''|"|')/.exec(text) ?? [];
  return { prefix, quote, body: text.slice(prefix.length + quote.length, -quote.length) };
}

const ESCAPES: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

/** The value of a text literal. Undefined for anything else, and where a rare escape is used. */
export function stringValue(node: Node | undefined): string | undefined {
  const literal = node && unwrapped(node);
  if (literal?.is('concatenated_string')) {
    const values = literal.children.map(stringValue);
    return values.includes(undefined) ? undefined : values.join('');
  }
  return literal?.is('string') ? decodedLiteral(literal.text) : undefined;
}

/** Like `stringValue`, for the source of one literal. */
export function decodedLiteral(literal: string): string | undefined {
  const { prefix, body } = stringParts(literal);
  if (/[bft]/i.test(prefix)) return undefined;
  const text = body.replace(/\r\n?/g, '\n');
  if (/r/i.test(prefix)) return text;
  if ([...text.matchAll(/\\(.)/gs)].some(([, escaped = '']) => /[\dabfvxuUN\n]/.test(escaped)))
    return undefined;
  return text.replace(/\\(.)/g, (whole, escaped: string) => ESCAPES[escaped] ?? whole);
}

/** A literal with this value. */
export function stringLiteral(value: string, quote: string): string {
  const body = JSON.stringify(value).slice(1, -1);
  return quote === '"' ? `"${body}"` : `'${body.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}
