import { posix } from 'node:path';
import type { Checkout } from '../../files/checkout.js';
import { ConfigError } from '../../files/config-error.js';
import { at, parseToml } from '../../files/toml.js';
import type { Constraint } from '../declaration.js';
import { isCondaFile, isDockerfile, isWorkflow } from '../file-names.js';
import type { TargetVersion } from '../target-version.js';
import { lowerBound } from '../versions.js';
import { readGitlabCi, readTravis, readWorkflow } from './ci.js';
import { readDockerfile } from './dockerfile.js';
import { readTargetVersion } from './formatters.js';
import { isSideJob, mentions, type Mention } from './mention.js';
import { interpreterVersion } from './names.js';
import { readNoxfile } from './noxfile.js';
import { readCondaFile, readInterpreterList } from './runtime-files.js';
import { readToxIni, readToxTable } from './tox.js';

/** Where a project keeps Dockerfiles that build from its top. */
const DOCKER_FOLDERS = ['docker', '.docker', 'dockerfiles', 'compose', 'deploy', 'deployment'];
const DOCKER_DEPTH = 2;

export interface TomlFile {
  data: unknown;
  file: string;
}

/** What the files of one folder say about Python. */
export interface FolderPythons {
  /** What its packaging promises. */
  declared?: TargetVersion;
  mentions: Mention[];
  /** Files that might have named an older Python. */
  unreadable: string[];
}

/** What has been read from the folder for other ends. */
interface Packaging {
  isProject: boolean;
  declared?: TargetVersion;
  pipfile: Constraint[];
  pyproject?: TomlFile;
  ruffToml?: TomlFile;
}

type Reader = (text: string, file: string) => Mention[];

/** Beside a declared Python, only the files that say what the code runs on count. */
export function gatherPythons(
  checkout: Checkout,
  folder: string,
  packaging: Packaging,
): FolderPythons {
  const { isProject, declared, pipfile, pyproject, ruffToml } = packaging;
  const unreadable: string[] = [];
  // These files belong to other tools, so a fault in one does not stop the run.
  const attempt = (file: string, reader: () => Mention[]): Mention[] => {
    try {
      return reader();
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      unreadable.push(file);
      return [];
    }
  };
  const read = (files: readonly string[], reader: Reader): Mention[] =>
    files.flatMap((file) => attempt(file, () => reader(checkout.text(file, 'config') ?? '', file)));
  const named = (...names: string[]): string[] =>
    names.flatMap((name) => checkout.find(folder, name) ?? []);

  const runtimes = [
    ...read(named('.python-version', 'runtime.txt'), readInterpreterList),
    ...pipfile.flatMap(({ range, source }) =>
      mentions([interpreterVersion(lowerBound(range) ?? '')], source),
    ),
    ...read(filesIn(checkout, folder, isDockerfile), readDockerfile),
    ...read(filesIn(checkout, folder, isCondaFile), readCondaFile),
  ];
  if (declared) return { declared, mentions: runtimes, unreadable };

  const dockerFolders = isProject || folder === '.' ? named(...DOCKER_FOLDERS) : [];
  const workflowFolders = named('.github').flatMap(
    (github) => checkout.find(github, 'workflows') ?? [],
  );
  const tools = [
    ...dockerFolders
      .flatMap((top) => read(dockerfilesUnder(checkout, top, DOCKER_DEPTH), readDockerfile))
      .map((mention) => ({
        ...mention,
        isIncidental:
          mention.isIncidental || isSideJob(posix.relative(folder, mention.source ?? '')),
      })),
    ...read(named('tox.ini', 'setup.cfg'), readToxIni),
    ...read(named('tox.toml'), (text, file) => readToxTable(parseToml(text, file), file)),
    ...read(named('noxfile.py'), readNoxfile),
    ...workflowFolders.flatMap((where) => read(filesIn(checkout, where, isWorkflow), readWorkflow)),
    ...read(named('.travis.yml'), readTravis),
    ...read(
      named('.circleci').flatMap((circle) => checkout.find(circle, 'config.yml') ?? []),
      readWorkflow,
    ),
    ...read(named('.gitlab-ci.yml'), readGitlabCi),
    ...(pyproject ? attempt(pyproject.file, () => readToolTables(pyproject)) : []),
    ...(ruffToml ? readTargetVersion(ruffToml.data, ruffToml.file) : []),
  ];
  return { mentions: [...runtimes, ...tools], unreadable };
}

function readToolTables({ data, file }: TomlFile): Mention[] {
  return [
    ...readToxTable(at(data, 'tool', 'tox'), file),
    ...['ruff', 'black'].flatMap((tool) => readTargetVersion(at(data, 'tool', tool), file)),
  ];
}

function filesIn(checkout: Checkout, folder: string, matches: (path: string) => boolean): string[] {
  const prefix = folder === '.' ? '' : `${folder}/`;
  return checkout
    .entries(folder)
    .map(({ name }) => prefix + name)
    .filter(matches)
    .sort();
}

function dockerfilesUnder(checkout: Checkout, folder: string, depth: number): string[] {
  if (!checkout.isFolder(folder)) return [];
  const subfolders =
    depth === 0 ? [] : checkout.entries(folder).filter((entry) => entry.isDirectory());
  return [
    ...filesIn(checkout, folder, isDockerfile),
    ...subfolders.flatMap(({ name }) =>
      dockerfilesUnder(checkout, posix.join(folder, name), depth - 1),
    ),
  ].sort();
}
