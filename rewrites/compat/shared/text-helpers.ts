/** Conversions between text and bytes. */
import {
  isLiteral,
  py,
  stringParts,
  unwrapped,
  type Code,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { unary } from './calls.js';
import type { Helper } from './library.js';

/** The same literal with a `b`, if it then holds the same numbers. `foreign` finds what would not. */
function asBytesLiteral(value: Node, foreign: RegExp): string | undefined {
  const literal = unwrapped(value);
  const pieces = literal.is('concatenated_string') ? literal.children : [literal];
  let text = '';
  let reached = literal.start;
  for (const piece of pieces) {
    if (!piece.is('string') || !isLiteral(piece)) return undefined;
    const { prefix, quote, body } = stringParts(piece);
    const isRaw = /r/i.test(prefix);
    const escapes = isRaw ? '' : body.replaceAll('\\\\', '');
    if (/[bft]/i.test(prefix) || /[^\0-\x7f]/.test(body) || foreign.test(escapes)) return undefined;
    text += `${piece.source.slice({ start: reached, end: piece.start })}b${isRaw ? 'r' : ''}${quote}${body}${quote}`;
    reached = piece.end;
  }
  return text;
}

/** Annotations are not trusted: these helpers are called where the author was unsure. */
function isSurely(type: string, value: Node, file: PythonFile): boolean {
  return file.types
    .possibleTypesOf(value)
    .every(
      ({ kind, name, isDeclared }) =>
        kind === 'instance' && name === `builtins.${type}` && !isDeclared,
    );
}

export const latin1Bytes = unary(
  (value, file): Code =>
    asBytesLiteral(value, /\\[uUN4-7]/) ?? py`${value}.encode(${file.literal('latin-1')})`,
);

export const ensureBinary: Helper = unary((value, file) => {
  if (isSurely('bytes', value, file)) return value;
  if (!isSurely('str', value, file)) return undefined;
  return asBytesLiteral(value, /\\([uUN2-7]|x[^0-7])/) ?? py`${value}.encode()`;
});

export const ensureText: Helper = unary((value, file) => {
  if (isSurely('str', value, file)) return value;
  return isSurely('bytes', value, file) ? py`${value}.decode()` : undefined;
});
