/** Writes an f-string in place of a template and its values. */
import {
  argumentsOf,
  Precedence,
  precedenceOf,
  replace,
  safeUnless,
  scopeOf,
  stringParts,
  unwrapped,
  wrapped,
  type Finding,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { losesOrRepeatsWork, orderRisk } from './evaluation-order.js';
import { fieldsIn, isTranslated, outsideEscapes, withPieces } from './templates.js';

export interface Field {
  /** An expression, or the name of a local variable. */
  value: Node | string;
  /** Attributes and keys, as `str.format` spells them. */
  path?: string;
  conversion: string;
  spec?: (string | Field)[];
}

export interface Piece {
  literal: Node;
  /** Text has its braces doubled. */
  parts: (string | Field)[];
}

const UNREADABLE = [
  'lambda',
  'named_expression',
  'yield',
  'interpolation',
  'concatenated_string',
] as const;

/** Whether a node is `locals()` in a scope that itself binds all the names. */
export function isLocalsWith(
  node: Node | undefined,
  names: readonly string[],
  file: PythonFile,
): boolean {
  if (!node?.is('call') || argumentsOf(node).all.length > 0) return false;
  const scope = scopeOf(node);
  return (
    file.refersTo(node.get('function'), 'builtins.locals', 'builtins.vars') &&
    scope.is('function_definition', 'module') &&
    names.every((name) => {
      const found = file.scopes.lookup(name, node);
      return found.scope === scope && found.bindings.length > 0 && !/^__.*(?<!__)$/.test(name);
    })
  );
}

function isReadable(value: Node, file: PythonFile): boolean {
  if (/^\{|[\r\n]/.test(value.text) || value.is('string', 'generator_expression')) return false;
  if (/[\\#]/.test(value.text) && !file.supports({ python: '3.12' })) return false;
  return value.descendants().every((node) => {
    if (node.is('await')) return file.supports({ python: '3.7' });
    // A template among the values is better off as an f-string of its own.
    return node.is('string')
      ? !/[{}]|%[\w(.-]/.test(node.text) || node.parent?.is('argument_list')
      : !node.is(...UNREADABLE);
  });
}

/** The value's source, with its strings in the other kind of quotes. */
function requoted(value: Node, quote: string): string | undefined {
  if (!value.text.includes(quote)) return value.text;
  const strings = value.descendants().filter((node) => node.is('string'));
  if (
    quote.length > 1 ||
    strings.some((node) => /['"]/.test(node.text.replace(/^\w*./, '').slice(0, -1)))
  )
    return undefined;
  return value.text.replaceAll(quote, otherQuote(quote));
}

function otherQuote(quote: string): string {
  return quote.startsWith('"') ? "'" : '"';
}

function expressionOf({ value, path = '' }: Field, quote: string): string | undefined {
  const inner = otherQuote(quote);
  const access = path.replace(/\[(.*?)\]/g, (_, key: string) =>
    /^\d+$/.test(key) ? `[${BigInt(key)}]` : `[${inner}${key}${inner}]`,
  );
  if (typeof value === 'string') return value + access;
  const text = requoted(value, quote);
  return text && (access && precedenceOf(value) < Precedence.Atom ? `(${text})` : text) + access;
}

function written(parts: readonly (string | Field)[], quote: string): string | undefined {
  const texts = parts.map((part) => {
    if (typeof part === 'string') return part;
    const expression = expressionOf(part, quote);
    const spec = written(part.spec ?? [], quote);
    if (expression === undefined || spec === undefined) return undefined;
    return `{${expression}${part.conversion}${spec && `:${spec}`}}`;
  });
  return texts.includes(undefined) ? undefined : texts.join('');
}

function literalOf({ literal, parts }: Piece): string | undefined {
  const { prefix, quote } = stringParts(literal);
  const body = written(parts, quote);
  if (body === undefined) return undefined;
  if (fieldsIn(parts).length > 0) return `${prefix.replace(/u/i, '')}f${quote}${body}${quote}`;
  return (
    prefix +
    quote +
    outsideEscapes(body, literal, (text) => text.replace(/([{}])\1/g, '$1')) +
    quote
  );
}

function spliced(template: Node, pieces: readonly Piece[]): string | undefined {
  const texts = pieces.map(literalOf);
  const literals = pieces.map(({ literal }) => literal);
  return texts.includes(undefined)
    ? undefined
    : withPieces(template, literals, (_, index) => texts[index] ?? '');
}

/** A string cannot be folded, so it must fit as it is. */
function fits(old: Node, text: string, file: PythonFile): boolean {
  const { lines } = file.source;
  const before = file.source.slice({ start: lines.startOf(old.start), end: old.start });
  const after = file.source.slice({ start: old.end, end: lines.endOf(old.end) });
  const widest = (middle: string): number =>
    (before + middle + after)
      .split(/[\r\n]/)
      .reduce((width, line) => Math.max(width, line.length), 0);
  return widest(text) <= Math.max(file.settings.lineLength, widest(old.text));
}

/** The node with the parentheses that only served to group it or to break its line. */
function withGrouping(node: Node): Node {
  const outer = wrapped(node);
  const isTight = outer.text.replace(node.text, '').replace(/[()]/g, '') === '';
  return isTight ? outer : node;
}

export interface Formatting {
  /** The whole call or operation. */
  node: Node;
  template: Node;
  pieces: readonly Piece[];
  /** The values, in the order in which they are evaluated now. */
  given: readonly Node[];
}

export function asFString(
  { node, template, pieces, given }: Formatting,
  file: PythonFile,
): Finding | undefined {
  const fields = pieces.flatMap(({ parts }) => fieldsIn(parts));
  const used = fields.flatMap(({ value }) => (typeof value === 'string' ? [] : value));
  if (fields.length === 0 || file.source.isInString(node.start) || isTranslated(node))
    return undefined;
  if (!given.every((value) => isReadable(value, file)) || losesOrRepeatsWork(given, used))
    return undefined;
  const isOneLine = !/[\r\n]/.test(template.text);
  const text = spliced(isOneLine ? unwrapped(template) : template, pieces);
  const place = isOneLine ? withGrouping(node) : node;
  if (text === undefined || !fits(place, text, file)) return undefined;
  return {
    ...safeUnless(orderRisk(given, used, file), replace(place, text)),
    at: template,
  };
}
