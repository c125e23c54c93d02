/** A script may declare its own oldest Python, in a `# /// script` block (PEP 723). */
import { lowerBound, minorVersion } from './versions.js';

const START = '# /// script';
const REACH = 20_000;

export function pythonOfScript(content: Buffer): string | undefined {
  const head = content.subarray(0, REACH);
  const start = head.includes(START) ? head.toString('latin1').search(/^# \/\/\/ script\r?$/m) : -1;
  if (start < 0) return undefined;
  const [block = ''] = content.toString('latin1', start, start + REACH).split(/^# \/\/\/\s*$/m, 1);
  const range = /^#\s*["']?requires-python["']?\s*=\s*["']([^"']*)/m.exec(block)?.[1];
  const bound = range && lowerBound(range);
  return bound ? minorVersion(bound) : undefined;
}
