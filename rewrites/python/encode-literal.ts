import {
  argumentsOf,
  callOf,
  defineRewrite,
  removeElement,
  replace,
  safe,
  stringParts,
  stringValue,
  unwrapped,
  type Node,
} from '../../src/engine/api/index.js';
import { isRaw, withPieces } from './shared/templates.js';
import { namesUtf8 } from './shared/spelling.js';

/** Whether the literal, with a `b` before it, spells its own encoding. */
function readsAsBytes(piece: Node, isLatin1: boolean): boolean {
  const { prefix, body } = stringParts(piece);
  if (!/^[ur]?$/i.test(prefix) || /[^\p{ASCII}]/u.test(body)) return false;
  const differs = isLatin1 ? /^\\([uUN]|[4-7][0-7]{2})/ : /^\\([uUN]|x[^0-7]|[2-7][0-7]{2})/;
  const escapes = isRaw(piece) ? [] : (body.match(/\\([0-7]{3}|x.|.)/gs) ?? []);
  return !escapes.some((escape) => differs.test(escape));
}

export default defineRewrite({
  id: 'encode-literal',
  why: 'A bytes literal needs no encoding at run time, and encode() uses UTF-8 by default.',
  requires: { python: '3.3' },
  looksAt: {
    words: ['encode'],
    phrase: /encode(?<=['"][)\s\\]{0,200}\.[\s\\]{0,200}encode)/,
    nodes: ['attribute'],
  },
  check(method) {
    const [call, receiver] = [callOf(method), method.get('object')];
    const text = receiver && unwrapped(receiver);
    if (!call || !receiver || !text?.is('string', 'concatenated_string')) return undefined;
    const { all, value } = argumentsOf(call);
    const [argument] = all;
    const codec = argument ? stringValue(value('encoding', 0)) : 'utf-8';
    if (all.length > 1 || codec === undefined || method.get('attribute')?.text !== 'encode')
      return undefined;

    const pieces = text.is('string') ? [text] : text.children;
    const isLatin1 = /^(latin[-_]?1|iso[-_]?8859[-_]1)$/i.test(codec);
    const isKnown = isLatin1 || namesUtf8(codec) || /^(us[-_])?ascii$/i.test(codec);
    if (!isKnown || !pieces.every((piece) => readsAsBytes(piece, isLatin1)))
      return argument && namesUtf8(codec) ? safe(removeElement(argument)) : undefined;
    const kept = /[\r\n]/.test(receiver.text) ? receiver : text;
    return safe(
      replace(
        call,
        withPieces(kept, pieces, (piece) => `b${piece.text.replace(/^u/i, '')}`),
      ),
    );
  },
});
