import { satisfies } from '@renovatebot/pep440';
import type { Targets } from '../record/result.js';

const answers = new Map<string, boolean>();

function meets(version: string | undefined, wanted: string): boolean {
  if (version === undefined) return false;
  const key = `${version} ${wanted}`;
  const answer =
    answers.get(key) ??
    satisfies(version, /^\d/.test(wanted) ? `>=${wanted}` : wanted, { prereleases: true });
  answers.set(key, answer);
  return answer;
}

/** A library whose version is not known meets nothing. */
export function meetsRequirements(
  requires: Readonly<Record<string, string>> | undefined,
  targets: Targets,
): boolean {
  return Object.entries(requires ?? {}).every(([name, wanted]) =>
    meets(
      name === 'python'
        ? targets.python
        : targets.libraries[name.toLowerCase().replace(/[-_.]+/g, '-')],
      wanted,
    ),
  );
}
