/** The text of a format string, as it is written in the source. */
import { stringParts, unwrapped, wrapped, type Node } from '../../../src/engine/api/index.js';

/** A replacement field of `str.format`. */
export interface FormatField {
  /** A keyword, a position, or empty for the next position. */
  name: string;
  /** Such as `.real[0]`. */
  path: string;
  /** Such as `!r`. */
  conversion: string;
  spec?: (string | FormatField)[];
}

// An escape that spells a brace or a percent sign takes part in formatting; one that precedes a brace is invalid.
const HIDES_SYNTAX = /^\\((x|u00|U000000)(7[bd]|25)|17[35]|0?45|N\{.*(CURLY|PERCENT).*|[{}%])$/i;
const ESCAPE = /\\(N\{[^}]*\}|x\w\w|u\w{4}|U\w{8}|[0-7]{1,3}|.)/gs;
const KEYWORD =
  /^(False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield)$/;

/** A template may use a keyword as a name; code may not. */
export function isKeyword(name: string): boolean {
  return KEYWORD.test(name);
}

export function isRaw(piece: Node): boolean {
  return /r/i.test(stringParts(piece).prefix);
}

/** Whether a translation tool extracts the text of this formatting. */
export function isTranslated(formatting: Node): boolean {
  const caller = wrapped(formatting).parent?.parent?.get('function');
  return /(^|\.)(_|\w*gettext\w*)$/.test(caller?.text ?? '');
}

/** The adjacent literals that make up a plain text template. */
export function piecesOf(template: Node | undefined): readonly Node[] | undefined {
  const node = template && unwrapped(template);
  if (!node?.is('string', 'concatenated_string')) return undefined;
  const pieces = node.is('string') ? [node] : node.children;
  const isPlain = (piece: Node): boolean => {
    const { prefix, body } = stringParts(piece);
    const escapes = isRaw(piece) ? [] : (body.match(ESCAPE) ?? []);
    return /^[ur]?$/i.test(prefix) && !escapes.some((escape) => HIDES_SYNTAX.test(escape));
  };
  return pieces.every(isPlain) ? pieces : undefined;
}

/** Applies a change to the text around any `\N{...}`, whose braces are not formatting's. */
export function outsideEscapes(
  text: string,
  piece: Node,
  change: (text: string) => string,
): string {
  if (isRaw(piece)) return change(text);
  return text.replace(/\\N\{[^}]*\}|\\\\|[{}]+/g, (part) =>
    part.startsWith('\\') ? part : change(part),
  );
}

const FIELD = /^\{(\w*)((?:\.\w+|\[[\w -]+\])*)(![rsa])?(?::((?:[^{}\\'"\r\n]|\{[^{}]*\})*))?\}$/;
const FIELD_OR_BRACE = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}|[{}]`;
const RAW_TOKEN = new RegExp(String.raw`\{\{|\}\}|${FIELD_OR_BRACE}|[^{}]+`, 'g');
const TOKEN = new RegExp(String.raw`\\N\{[^}]*\}|\\.|\{\{|\}\}|${FIELD_OR_BRACE}|[^{}\\]+`, 'gs');

function parsed(text: string, token: RegExp): (string | FormatField)[] | undefined {
  const parts = (text.match(token) ?? []).map((part) => {
    if (!/^[{}]/.test(part) || part === '{{' || part === '}}') return part;
    const [whole, name = '', path = '', conversion = '', specText] = FIELD.exec(part) ?? [];
    const spec = specText === undefined ? undefined : parsed(specText, RAW_TOKEN);
    return whole && (spec || specText === undefined) ? { name, path, conversion, spec } : undefined;
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

/** Text, with its braces still doubled, and fields. Undefined if malformed or unusual. */
export function formatParts(piece: Node): (string | FormatField)[] | undefined {
  return parsed(stringParts(piece).body, isRaw(piece) ? RAW_TOKEN : TOKEN);
}

/** The source of a template after a change to the text of each of its pieces. */
export function withBodies(
  template: Node,
  pieces: readonly Node[],
  bodyOf: (piece: Node, index: number) => string,
): string {
  return withPieces(template, pieces, (piece, index) => {
    const { prefix, quote } = stringParts(piece);
    return prefix + quote + bodyOf(piece, index) + quote;
  });
}

/** The source of a template with each piece rewritten, and all between the pieces as it was. */
export function withPieces(
  template: Node,
  pieces: readonly Node[],
  sourceOf: (piece: Node, index: number) => string,
): string {
  const between = (index: number): string =>
    template.source.slice({
      start: pieces[index - 1]?.end ?? template.start,
      end: pieces[index]?.start ?? template.end,
    });
  const rewritten = pieces.map((piece, index) => between(index) + sourceOf(piece, index));
  return rewritten.join('') + between(pieces.length);
}

/** In the order of evaluation, those within a specification included. */
export function fieldsIn<Field extends { spec?: (string | Field)[] }>(
  parts: readonly (string | Field)[],
): Field[] {
  return parts.flatMap((part) =>
    typeof part === 'string' ? [] : [part, ...fieldsIn(part.spec ?? [])],
  );
}
