import { at, stringsOf, valuesOf } from '../../files/toml.js';
import { mentions, type Mention } from './mention.js';
import { interpreterVersion } from './names.js';

/** The settings of Ruff or of Black. */
export function readTargetVersion(table: unknown, file: string): Mention[] {
  const named = stringsOf(at(table, 'target-version') ?? at(table, 'target_version'));
  const perFile = stringsOf(valuesOf(at(table, 'per-file-target-version')));
  return [
    ...mentions(named.map(interpreterVersion), `${file} (target-version)`),
    ...mentions(perFile.map(interpreterVersion), `${file} (per-file-target-version)`, true),
  ];
}
