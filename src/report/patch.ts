import type { FileReport } from './report.js';

/** The file's patch as `git apply` takes it. It is bytes, since a file may be in any encoding. */
export function patchOf({ path, hunks }: FileReport): Buffer {
  if (!hunks) return Buffer.alloc(0);
  const [from, to] = [quote(`a/${path}`), quote(`b/${path}`)];
  // A tab marks the end of a name that has a space in it.
  const end = path.includes(' ') ? '\t' : '';
  const header = `diff --git ${from} ${to}\n--- ${from}${end}\n+++ ${to}${end}\n`;
  return Buffer.concat([Buffer.from(header), hunks]);
}

/** Git's quoting of names: octal escapes for all but printable ASCII. */
function quote(name: string): string {
  const escaped = Buffer.from(name)
    .toString('latin1')
    .replace(/["\\]|[^ -~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped === name ? name : `"${escaped}"`;
}
