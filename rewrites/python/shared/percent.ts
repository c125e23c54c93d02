/** The specifiers of a `%` template, and the `str.format` fields that do the same. */
import { stringParts, type Node, type PythonFile } from '../../../src/engine/api/index.js';
import type { Kind } from './format-kinds.js';
import { outsideEscapes } from './templates.js';

export interface Specifier {
  key?: string;
  flags: string;
  width: string;
  /** With its dot. */
  precision: string;
  type: string;
}

export interface Translation {
  /** What follows the name in the field. */
  suffix: string;
  /** What the value must be for the two to agree, where that is not proved. */
  assumes?: string;
}

const SPECIFIER = /^%(?:\(([A-Za-z_]\w*)\))?([-+ #0]*)(\d*)(\.\d*)?[hlL]?([sradiuxXoeEfFgG])$/;
const TOKEN = /%(?:\(\w*\))?[-+ #\d.]*[hlL]?.?|[^%]+/gs;

/** Text, ready for `str.format`, and specifiers. Undefined if one has no counterpart. */
export function percentParts(piece: Node): (string | Specifier)[] | undefined {
  const parts = (stringParts(piece).body.match(TOKEN) ?? []).map((token) => {
    if (token === '%%') return '%';
    if (!token.startsWith('%'))
      return outsideEscapes(token, piece, (text) => text.replace(/[{}]/g, '$&$&'));
    const [, key, flags = '', width = '', precision = '', type] = SPECIFIER.exec(token) ?? [];
    return type
      ? { key, flags, width, precision: precision === '.' ? '.0' : precision, type }
      : undefined;
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

export function isBareText({ type, width, precision }: Specifier): boolean {
  return type === 's' && !width && !precision;
}

function asText(
  { flags, width, precision, type }: Specifier,
  kinds: readonly Kind[],
  file: PythonFile,
): Translation {
  const spec = (width && (flags.includes('-') ? '<' : '>')) + width + precision;
  if (type !== 's') return { suffix: `!${type}${spec && `:${spec}`}` };
  if (spec) return { suffix: `${kinds.every((kind) => kind === 'str') ? '' : '!s'}:${spec}` };
  // Before 3.11, an enum with str or int mixed in formats as its value and prints as its name.
  const doubtful = file.supports({ python: '3.11' })
    ? /^(single|unknown)$/
    : /^(single|unknown|declared)/;
  const isProved = !kinds.some((kind) => doubtful.test(kind));
  return { suffix: '', assumes: isProved ? undefined : 'formats as it prints' };
}

function asNumber(
  { flags, width, precision, type }: Specifier,
  kinds: readonly Kind[],
): Translation | undefined {
  const isAll = (pattern: RegExp): boolean => kinds.every((kind) => pattern.test(kind));
  const flag = (sign: string): string => (flags.includes(sign) ? sign : '');
  const isLeft = flags.includes('-');
  const padding = width && (isLeft ? '' : flag('0')) + width;
  const layout = (width && isLeft ? '<' : '') + (flag('+') || flag(' ')) + flag('#') + padding;
  if (/[efg]/i.test(type)) {
    const assumes = isAll(/(int|bool|float)$/) ? undefined : 'is an int or a float';
    return { suffix: `:${layout}${precision}${type}`, assumes };
  }
  if (precision) return undefined;
  const assumes = isAll(/^(int|bool)$/) ? undefined : 'is a plain int';
  if (/[xo]/i.test(type)) return { suffix: `:${layout}${type}`, assumes };
  // `%d` takes floats and cuts them short, which no field does.
  if (!isAll(/(int|bool)$/)) return undefined;
  return { suffix: layout || kinds.includes('bool') ? `:${layout}d` : '', assumes };
}

export function translated(
  specifier: Specifier,
  kinds: readonly Kind[],
  file: PythonFile,
): Translation | undefined {
  return /[sra]/.test(specifier.type) ? asText(specifier, kinds, file) : asNumber(specifier, kinds);
}
