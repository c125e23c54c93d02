import { posix } from 'node:path';
import type { Checkout } from '../files/checkout.js';
import { ConfigError } from '../files/config-error.js';
import { parseToml } from '../files/toml.js';
import {
  isDevelopmentName,
  isPublished,
  type Constraint,
  type Declaration,
  type Include,
  type Requirement,
  type Role,
} from './declaration.js';
import { isMainRequirementsFile } from './file-names.js';
import { lineLengthOf } from './line-length.js';
import { readPipfile, readPipfileLock, readTomlLock } from './locks.js';
import { readPyproject } from './pyproject.js';
import { gatherPythons, type FolderPythons, type TomlFile } from './python/gather.js';
import { readRequirementsFiles, requirementsFilesIn } from './requirements-files.js';
import { readSetupCfg } from './setup-cfg.js';
import { readSetupPy } from './setup-py.js';
import { oldest, type TargetVersion } from './target-version.js';
import { isConstraint, lowerBound, minorVersion } from './versions.js';

/** What the files of one folder say. */
export interface FolderFacts {
  isProject: boolean;
  isPackage: boolean;
  pythons: FolderPythons;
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
  const pyproject = read('pyproject.toml', readToml);
  // Inside a package, setup.py is an ordinary module.
  const isPackage = folder !== '.' && checkout.find(folder, '__init__.py') !== undefined;
  const packaging = [
    pyproject && readPyproject(pyproject.data, pyproject.file),
    read('setup.cfg', readSetupCfg),
    isPackage && !pyproject ? undefined : read('setup.py', readSetupPy),
  ];
  const isLibrary = packaging.some((declaration) => declaration?.isLibrary);
  const role = isLibrary ? 'development' : 'deployed';
  const pipfile = read('pipfile', (text, file) => readPipfile(parseToml(text, file), file, role));
  const declarations: (Declaration | undefined)[] = [
    ...packaging,
    pipfile,
    readRequirementsFiles(checkout, requirementsFilesOf(checkout, folder, packaging, role)),
    read('uv.lock', readTomlLock),
    read('poetry.lock', readTomlLock),
    read('pdm.lock', readTomlLock),
    read('pipfile.lock', readPipfileLock),
  ];

  const pythonSources = [
    ...packaging.map((declaration) => declaration?.python),
    packaging.flatMap((declaration) => declaration?.classifiers ?? []),
  ];
  const ruffToml = read('.ruff.toml', readToml) ?? read('ruff.toml', readToml);
  const isProject = declarations.some((declaration) => declaration?.isProject);
  const declared = pythonSources.reduce<TargetVersion | undefined>(
    (found, source) => found ?? oldestPython(source ?? []),
    undefined,
  );
  const requirements = declarations.flatMap((declaration) => declaration?.requirements ?? []);
  return {
    isProject,
    isPackage,
    pythons: gatherPythons(checkout, folder, {
      isProject,
      declared,
      pipfile: pipfile?.python ?? [],
      pyproject,
      ruffToml,
    }),
    requirements: isLibrary ? requirements : requirements.map(asApplication),
    pins: declarations.flatMap((declaration) => declaration?.pins ?? []),
    lineLength: lineLengthOf(pyproject?.data, ruffToml?.data, (name) => read(name, (text) => text)),
  };
}

function readToml(text: string, file: string): TomlFile {
  return { data: parseToml(text, file), file };
}

/** Those that the packaging names come first, so that they keep the role that it gives them. */
function requirementsFilesOf(
  checkout: Checkout,
  folder: string,
  packaging: readonly (Declaration | undefined)[],
  role: Role,
): Include[] {
  const named = packaging
    .flatMap((declaration) => declaration?.includes ?? [])
    .map((include) => ({ ...include, file: posix.join(folder, include.file) }));
  const found = requirementsFilesIn(checkout, folder);
  const mayLoadMainFile =
    role === 'development' &&
    packaging.some((declaration) => declaration?.computesRequirements) &&
    !named.some((include) => include.role === 'required');
  // As an extra, such a file binds the library's users, yet cannot raise a floor that the packaging lists.
  const loaded = mayLoadMainFile ? found.filter(isMainRequirementsFile) : [];
  return [
    ...named,
    ...loaded.map((file): Include => ({ file, role: 'extra' })),
    // A file for development comes last, since it mostly includes the main one.
    ...found.filter((file) => !isForDevelopment(file)).map((file) => ({ file, role })),
    ...found.filter(isForDevelopment).map((file): Include => ({ file, role: 'development' })),
  ];
}

function isForDevelopment(file: string): boolean {
  const name = posix.basename(file);
  return isDevelopmentName(name) || /(^|[-_.])local[-_.]/i.test(name);
}

/** An application promises nothing to others: it runs on what it requires. */
function asApplication(requirement: Requirement): Requirement {
  if (!isPublished(requirement)) return requirement;
  return { ...requirement, role: requirement.role === 'required' ? 'deployed' : 'development' };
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
  return oldest(bounds);
}
