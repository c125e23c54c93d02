import { readFileSync } from 'node:fs';
import type { Rewrite } from '../../src/engine/api/rewrite.js';
import { examplesOn, type PageExample } from '../../src/rules/page.js';
import { only, type Settings } from './clean.js';

export function pageOf({ family, id }: Rewrite) {
  return readFileSync(`rewrites/${family}/${id}.md`, 'utf8');
}

export function examplesOf(rewrite: Rewrite) {
  return examplesOn(pageOf(rewrite));
}

/** An example runs for Python 3.11 and the least library versions that its rewrite takes, unless it says otherwise. */
export function settingsFor(rewrite: Rewrite, example: PageExample): Settings & { python: string } {
  const { python: least = '3.0', ...libraries } = rewrite.requires ?? {};
  const needsNewer = Number(/^3\.(\d+)/.exec(least)?.[1]) > 11;
  return {
    using: only(rewrite.id, ...example.with),
    python: example.python ?? (needsNewer ? least : '3.11'),
    libraries: { ...libraries, ...example.libraries },
    ...(example.path && { path: example.path }),
    unsafe: example.outcome === 'unsafe' || rewrite.onRequest ? [rewrite.id] : [],
  };
}
