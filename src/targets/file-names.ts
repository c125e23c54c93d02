import { posix } from 'node:path';

const FIXED_NAMES = new Set([
  'pyproject.toml',
  'setup.cfg',
  'setup.py',
  '.python-version',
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

/** Whether a change to this file may change the config or the target versions. */
export function affectsTargets(path: string): boolean {
  return (
    FIXED_NAMES.has(posix.basename(path).toLowerCase()) ||
    isRequirementsFile(path) ||
    /(^|\/)(\.github\/pycleaner\.ya?ml|constraints[^/]*\.txt)$/i.test(path)
  );
}
