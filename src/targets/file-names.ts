import { posix } from 'node:path';

const FIXED_NAMES = new Set([
  'pyproject.toml',
  'setup.cfg',
  'setup.py',
  '.python-version',
  'runtime.txt',
  'tox.ini',
  'tox.toml',
  'noxfile.py',
  'ruff.toml',
  '.ruff.toml',
  '.travis.yml',
  '.gitlab-ci.yml',
  'pdm.lock',
  'pipfile',
  'pipfile.lock',
  'poetry.lock',
  'uv.lock',
]);

/** `requirements.txt`, `dev-requirements.in`, `requirements/base.txt` and the like. */
export function isRequirementsFile(path: string): boolean {
  return /(^|\/)([^/]*requirements[^/]*|(requirements|reqs)\/[^/]+)\.(txt|in|pip)$/i.test(path);
}

/** The requirements file that holds what the code itself needs, by custom. */
export function isMainRequirementsFile(path: string): boolean {
  return /(^|\/)(requirements|(requirements|reqs)[-_/](base|common|main|default))\.\w+$/i.test(
    path,
  );
}

/** `Dockerfile`, `Dockerfile.prod`, `api.dockerfile`, `Containerfile` and the like. */
export function isDockerfile(path: string): boolean {
  return (
    /(^|[/.])(docker|container)file([-_.][^/]*)?$/i.test(path) &&
    !/\.(pyi?|ipynb|md|rst|dockerignore|bak|orig)$/i.test(path)
  );
}

/** Conda's `environment.yml`, `environment-dev.yaml` and the like. */
export function isCondaFile(path: string): boolean {
  return /(^|\/)environment([-_.][^/]*)?\.ya?ml$/i.test(path);
}

export function isWorkflow(path: string): boolean {
  return /(^|\/)\.github\/workflows\/[^/]+\.ya?ml$/i.test(path);
}

/** Whether a change to this file may change the config or the target versions. */
export function affectsTargets(path: string): boolean {
  return (
    FIXED_NAMES.has(posix.basename(path).toLowerCase()) ||
    [isRequirementsFile, isDockerfile, isCondaFile, isWorkflow].some((matches) => matches(path)) ||
    /(^|\/)(\.github\/pycleaner\.ya?ml|\.circleci\/config\.yml|constraints[^/]*\.txt)$/i.test(path)
  );
}
