import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/** Runs one of the scripts that the build has compiled ahead of time. Its caller must be built as CommonJS. */
export function runCompiledScript(name: string): void {
  const filename = join(__dirname, `${name}.script.js`);
  const compiled = `${filename}.v8`;
  // Another version of Node rejects the compiled code, and compiles the text instead.
  const cachedData = existsSync(compiled) ? readFileSync(compiled) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const start: unknown = script.runInThisContext();
  if (typeof start === 'function') start(require, pathToFileURL(filename).href);
}
