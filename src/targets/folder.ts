import { posix } from 'node:path';
import type { Checkout } from '../files/checkout.js';
import { ConfigError } from '../files/config-error.js';
import { parseToml } from '../files/toml.js';
import type { Constraint, Declaration, Requirement } from './declaration.js';
import { lineLengthOf } from './line-length.js';
import { readPipfile, readPipfileLock, readTomlLock } from './locks.js';
import { readPyproject } from './pyproject.js';
import { readRequirementsFiles, requirementsFilesIn } from './requirements-files.js';
import { readSetupCfg } from './setup-cfg.js';
import { readSetupPy } from './setup-py.js';
import type { TargetVersion } from './target-version.js';
import { compareVersions, isConstraint, lowerBound, minorVersion } from './versions.js';

/** What the files of one folder say. */
export interface FolderFacts {
  isProject: boolean;
  python?: TargetVersion;
  requirements: Requirement[];
  pins: Requirement[];
  lineLength?: number;
}

export function readFolder(checkout: Checkout, folder: string): FolderFacts {
  const read = <Result>(
    name: string,
    reader: (text: string, file: string) => Result,
  ): Result | undefined => {
    const file = checkout.find(folder, name);
    const text = file && checkout.text(file, name.endsWith('.lock') ? 'requirements' : 'config');
    return file === undefined || text === undefined ? undefined : reader(text, file);
  };
  const pyproject = read('pyproject.toml', (text, file) => ({ data: parseToml(text, file), file }));
  // Inside a package, setup.py is an ordinary module.
  const inPackage = folder !== '.' && checkout.find(folder, '__init__.py') !== undefined;
  const packaging = [
    pyproject && readPyproject(pyproject.data, pyproject.file),
    read('setup.cfg', readSetupCfg),
    inPackage && !pyproject ? undefined : read('setup.py', readSetupPy),
  ];
  const pipfile = read('pipfile', (text, file) => readPipfile(parseToml(text, file), file));
  const declarations: (Declaration | undefined)[] = [
    ...packaging,
    pipfile,
    readRequirementsFiles(checkout, [
      ...requirementsFilesIn(checkout, folder),
      ...packaging
        .flatMap((declaration) => declaration?.includes ?? [])
        .map((file) => posix.join(folder, file)),
    ]),
    read('uv.lock', readTomlLock),
    read('poetry.lock', readTomlLock),
    read('pdm.lock', readTomlLock),
    read('pipfile.lock', readPipfileLock),
  ];

  const pythonSources = [
    ...packaging.map((declaration) => declaration?.python),
    packaging.flatMap((declaration) => declaration?.classifiers ?? []),
    read('.python-version', readPythonVersionFile),
    pipfile?.python,
  ];
  const ruffToml = read('.ruff.toml', parseToml) ?? read('ruff.toml', parseToml);
  return {
    isProject: declarations.some((declaration) => declaration?.isProject),
    python: pythonSources.reduce<TargetVersion | undefined>(
      (found, source) => found ?? oldestPython(source ?? []),
      undefined,
    ),
    requirements: declarations.flatMap((declaration) => declaration?.requirements ?? []),
    pins: declarations.flatMap((declaration) => declaration?.pins ?? []),
    lineLength: lineLengthOf(pyproject?.data, ruffToml, (name) => read(name, (text) => text)),
  };
}

/** pyenv's and uv's names for interpreters: `3.11.4`, `pypy3.9-7.3.11`, `cpython@3.12`. */
function readPythonVersionFile(text: string, source: string): Constraint[] {
  const names = text.replace(/#.*/g, '').split(/[\s"']+/);
  return names.flatMap((name) => {
    const range = /^(?:(?:c?python|pypy)[-@]?)?([23]\.\d+)/i.exec(name)?.[1];
    return range === undefined ? [] : { range, source };
  });
}

function oldestPython(constraints: readonly Constraint[]): TargetVersion | undefined {
  const bounds = constraints.flatMap(({ range, source }) => {
    const bound = isConstraint(range) ? lowerBound(range) : null;
    if (bound === undefined) return [];
    if (bound !== null && /^[23](\.\d\d?)?(\.|$)/.test(bound))
      return { version: minorVersion(bound), source };
    const cause = `${JSON.stringify(range.slice(0, 80))} is not a range of Python versions`;
    throw new ConfigError({ file: source, cause, hint: 'Write one such as ">=3.9".' });
  });
  return bounds.sort((a, b) => compareVersions(a.version, b.version))[0];
}
