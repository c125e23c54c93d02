import { parse, TomlError } from 'smol-toml';
import { ConfigError, pasteHint } from './config-error.js';

export function parseToml(text: string, file: string): unknown {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    throw new ConfigError({
      file,
      line: error.line,
      cause: `not valid TOML: ${reason}`,
      hint: pasteHint(text, error.line),
    });
  }
}

/** What stands at this path in parsed data of unknown shape. */
export function at(data: unknown, ...path: readonly (string | number)[]): unknown {
  return path.reduce<unknown>(
    (value, key) => (isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    data,
  );
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

export function valuesOf(value: unknown): unknown[] {
  return isObject(value) ? Object.values(value) : [];
}

/** A string as a list of one, or the strings in a list. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** Like `stringsOf`, but an unquoted 3.10, which TOML reads as 3.1, is not passed over. */
export function versionsAt(table: unknown, key: string, file: string): string[] {
  const value = at(table, key);
  if (typeof value !== 'number') return stringsOf(value);
  throw new ConfigError({ file, key, cause: 'must be text', hint: 'Put quotes around it.' });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
