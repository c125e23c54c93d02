import { Checkout } from '../../files/checkout.js';
import { Sources } from '../../files/sources.js';
import { findReExports } from '../../index/re-exports.js';
import { importsIn } from '../../index/statements.js';
import type { Workspace } from '../session.js';

const DEFINITION = /^(?:(?:async +)?def|class) +([\p{L}\w]+)|^([\p{L}\w]+) *(?::.*)?=(?!=)/gmu;

/** What a module's code imports, or defines at the margin. Found by text search, with no parser. */
export function namesOffered(code: string): string[] {
  const live = code.replace(/^\s*#.*/gm, '');
  const imported = importsIn(live).flatMap(({ names }) =>
    names.map(({ name, alias }) => alias ?? name.replace(/\..*/, '')),
  );
  const defined = [...live.matchAll(DEFINITION)].map(
    ([, name, variable]) => name ?? variable ?? '',
  );
  return [...new Set([...imported, ...defined])].filter((name) => name !== '*');
}

/** For each of these files, the names that other files of the commit take from it. */
export async function namesExported(
  { clone, signal }: Workspace,
  commit: string,
  files: ReadonlyMap<string, Uint8Array>,
): Promise<Map<string, string[]>> {
  const offered = [...files]
    .map(([path, content]) => [path, namesOffered(Buffer.from(content).toString())] as const)
    .filter(([, names]) => names.length > 0);
  if (offered.length === 0) return new Map();
  await clone.checkOut(commit);
  const sources = new Sources(new Checkout(clone.folder, { signal }), {});
  return findReExports(sources, new Map(offered));
}
