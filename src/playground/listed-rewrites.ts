import { readFileSync } from 'node:fs';
import type { Rewrite } from '../engine/api/rewrite.js';
import { followsPython, type Catalogue } from '../engine/catalogue.js';
import { examplesOn } from '../rules/page.js';
import type { ListedRewrite } from './protocol.js';

export function listRewrites({ rewrites, workerFile }: Catalogue): ListedRewrite[] {
  const pythonFirst = [...rewrites].sort(
    (a, b) => Number(followsPython(b.family)) - Number(followsPython(a.family)),
  );
  return pythonFirst.map((rewrite) => {
    const { id, family, why } = rewrite;
    const page = readFileSync(new URL(`../rewrites/${family}/${id}.md`, workerFile), 'utf8');
    return { id, family, why, examples: examplesFor(rewrite, page) };
  });
}

/** Those that find something, each for Python 3.11 and the least versions that the rewrite takes. */
function examplesFor(rewrite: Rewrite, page: string): ListedRewrite['examples'] {
  const { python: least = '3.0', ...required } = rewrite.requires ?? {};
  const minor = Math.max(Number(/3\.(\d+)/.exec(least)?.[1] ?? 0), 11);
  return examplesOn(page)
    .filter(({ outcome }) => outcome !== 'unchanged')
    .map(({ before, python, libraries, path, outcome }) => ({
      code: before,
      path: path ?? 'example.py',
      python: python ?? `3.${minor}`,
      libraries: Object.entries({ ...required, ...libraries })
        .map(([name, versions]) => `${name}=${/\d[\d.]*/.exec(versions)?.[0]}`)
        .join(', '),
      unsafe: outcome === 'unsafe',
    }));
}
