import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { succeeds } from './needs.js';
import { findPython } from './python.js';

const textsByFile = z.record(z.string(), z.array(z.string())).default({});

// Strict, so that a misspelt key cannot pass for a check.
const caseSchema = z.strictObject({
  /** A version such as "3.11", or "system" for Debian's Python with its libraries. */
  python: z.string(),
  /** For the reader: the rewrite at stake, and what it has to get right. */
  rewrite: z.string(),
  right: z.string(),
  rare: z.boolean().optional(),
  flags: z.array(z.string()).default([]),
  gone: textsByFile,
  kept: textsByFile,
  /** Each must be part of the message of some notice. */
  notice: z.array(z.string()).default([]),
});

/** By module: the major version that the projects are written for, where it matters. */
type Libraries = Record<string, string>;

const SYSTEM_LIBRARIES: Libraries = {
  django: '3',
  numpy: '1',
  pandas: '1',
  pydantic: '1',
  sqlalchemy: '1',
};
const OTHER_LIBRARIES: Libraries = {
  IPython: '',
  pydantic: '2',
  pydantic_settings: '',
  typing_extensions: '',
};

const HAS_LIBRARY = `
import sys
from importlib.metadata import version
sys.exit(sys.argv[2] not in ("", version(sys.argv[1]).split(".")[0]))
`;

const interpreters = new Map<string, string[]>();
const probes = new Map<string, boolean>();

function interpretersFor(version: string) {
  if (!interpreters.has(version)) {
    const found = version === 'system' ? ['/usr/bin/python3', 'python3'] : findPython(version);
    interpreters.set(version, [found ?? []].flat());
  }
  return interpreters.get(version)!;
}

function hasLibrary(python: string, [name, major]: [string, string]) {
  const key = `${python} ${name} ${major}`;
  if (!probes.has(key)) probes.set(key, succeeds(python, '-c', HAS_LIBRARY, name, major));
  return probes.get(key);
}

function librariesNamedIn(folder: string, libraries: Libraries) {
  const code = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.py'))
    .map((path) => readFileSync(join(folder, path), 'utf8'));
  return Object.entries(libraries).filter(([name]) => code.some((text) => text.includes(name)));
}

/** A project's `case.json`, with the interpreter that can run it and a description of that. */
export function readCase(folder: string) {
  const spec = caseSchema.parse(JSON.parse(readFileSync(join(folder, 'case.json'), 'utf8')));
  const isSystem = spec.python === 'system';
  const libraries = librariesNamedIn(folder, isSystem ? SYSTEM_LIBRARIES : OTHER_LIBRARIES);
  const names = libraries.map((library) => library.join(' ').trim()).join(' and ');
  return {
    ...spec,
    requirement: `${isSystem ? 'a Python' : `Python ${spec.python}`}${names && ` with ${names}`}`,
    interpreter: interpretersFor(spec.python).find((python) =>
      libraries.every((library) => hasLibrary(python, library)),
    ),
  };
}
