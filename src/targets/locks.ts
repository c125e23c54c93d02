import { ConfigError } from '../files/config-error.js';
import { at, entriesOf, stringsOf, versionsAt } from '../files/toml.js';
import { pythonConstraints, type Declaration, type Requirement, type Role } from './declaration.js';
import { readDependencyTable } from './pyproject.js';
import { libraryName } from './versions.js';

export function readPipfile(data: unknown, file: string, role: Role): Declaration {
  const [python] = ['python_version', 'python_full_version'].flatMap((key) =>
    versionsAt(at(data, 'requires'), key, file),
  );
  const groups = entriesOf(data).filter(
    ([key]) => !['source', 'requires', 'scripts', 'pipenv'].includes(key),
  );
  return {
    isProject: true,
    python: pythonConstraints(stringsOf(python), file, 'python_version'),
    requirements: groups.flatMap(([, table]) => readDependencyTable(table, file, role)),
  };
}

export function readPipfileLock(text: string, file: string): Declaration {
  let data: unknown;
  try {
    data = JSON.parse(text.trim() || '{}');
  } catch {
    throw new ConfigError({ file, cause: 'not valid JSON' });
  }
  const groups = entriesOf(data).filter(([key]) => key !== '_meta');
  return { pins: groups.flatMap(([, table]) => readDependencyTable(table, file, 'deployed')) };
}

/** The locks of uv, Poetry and PDM run to megabytes, and tools write them, so two keys are picked out unparsed. */
export function readTomlLock(text: string, source: string): Declaration {
  const packages = text.split(/^\[\[package\]\]/m).slice(1);
  const pins = packages.flatMap((body): Requirement | [] => {
    const name = /^name *= *["']([^"'\n]+)/m.exec(body)?.[1];
    const range = /^version *= *["']([^"'\n]+)/m.exec(body)?.[1];
    return name && range ? { name: libraryName(name), range, source, role: 'deployed' } : [];
  });
  return { pins };
}
