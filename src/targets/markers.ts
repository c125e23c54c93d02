import { compareVersions } from './versions.js';

const PYTHON_TEST = /python(_full)?_version\s*(<=?|==)\s*["']([\d.]{0,9}\d)(?:\.\*)?["']/g;

/** True only when the marker can hold on no Python from `python` on. */
export function ruledOut(marker: string, python: string): boolean {
  return marker.split(/\bor\b/).every((alternative) =>
    [...alternative.matchAll(PYTHON_TEST)].some(([, , operator, version = '']) => {
      const order = compareVersions(version, python);
      return operator === '<' ? order <= 0 : order < 0 && !python.startsWith(`${version}.`);
    }),
  );
}
