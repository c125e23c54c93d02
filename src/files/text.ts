import { isUtf8 } from 'node:buffer';

type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

/** These files start with ASCII, so where there is no BOM a zero byte gives UTF-16 away. */
function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding !== 'utf16be') return bytes.toString(encoding);
  const pairs = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return pairs.swap16().toString('utf16le');
}

/** A config or version file's text, however it was saved, with no BOM and with LF line ends. */
export function decodeText(bytes: Buffer): string {
  return decode(bytes)
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

/** Where `decodeText` first had to guess, if it did. */
export function firstUndecodableLine(bytes: Buffer): number | undefined {
  if (encodingOf(bytes) !== 'latin1') return undefined;
  const lines = bytes.toString('latin1').split('\n');
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}

/** The reverse of `decodeText`: keeps the BOM, the line ends and the Unicode encoding of `original`. */
export function encodeLike(original: Buffer | undefined, text: string): Buffer {
  if (!original) return Buffer.from(text);
  const old = decode(original);
  const mark = old.startsWith('\uFEFF') ? '\uFEFF' : '';
  const styled = mark + (old.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
  const encoding = encodingOf(original);
  if (encoding === 'utf16be') return Buffer.from(styled, 'utf16le').swap16();
  return Buffer.from(styled, encoding === 'latin1' ? 'utf8' : encoding);
}

/** A view of the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
