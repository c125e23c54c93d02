import { readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { parseConfig } from '../../config/parse.js';
import { literalGlob } from '../../files/globs.js';
import { decodeText } from '../../files/text.js';
import { changedPaths, readCommit } from '../../git/commits.js';
import { ConfigError, recordDecisions, type Config, type Decisions } from '../../project/index.js';
import type { Workspace } from '../session.js';

const CONFIG_PATH = /^(.*\/)?(?:\.github\/pycleaner\.ya?ml|pyproject\.toml)$/i;

export function combine(all: readonly Decisions[]): Required<Decisions> {
  return {
    keep: all.flatMap(({ keep = [] }) => keep),
    ignore: all.flatMap(({ ignore = [] }) => ignore),
    exclude: all.flatMap(({ exclude = [] }) => exclude),
    unsafe: all.flatMap(({ unsafe = [] }) => unsafe),
  };
}

/** Writes decisions into the config that is checked out, and gives the files to commit. */
export async function record(
  { clone, configOptions }: Workspace,
  decisions: Decisions,
): Promise<Map<string, Uint8Array>> {
  const written = new Map<string, Uint8Array>();
  for (const path of await recordDecisions(clone.folder, decisions, configOptions)) {
    written.set(path, await readFile(join(clone.folder, path)));
  }
  return written;
}

/** What a branch has added to the configs since it left the base at `start`. */
export async function decisionsOn(
  workspace: Workspace,
  start: string,
  head: string,
): Promise<Decisions> {
  const { clone } = workspace;
  try {
    const found = [];
    for (const path of await changedPaths(clone, start, head)) {
      if (CONFIG_PATH.test(path)) found.push(await addedTo(workspace, path, start, head));
    }
    return combine(found);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    // Starting again must be a way out of a config that was broken on the branch.
    const [parent] = (await readCommit(clone, head)).parents;
    const known = parent !== undefined && (await workspace.remote.obtain(parent));
    return known ? decisionsOn(workspace, start, parent) : {};
  }
}

async function addedTo(
  { clone }: Workspace,
  path: string,
  start: string,
  head: string,
): Promise<Decisions> {
  const read = async (revision: string): Promise<Config> => {
    const bytes = await clone.read(revision, path);
    return (bytes && (await parseConfig(decodeText(bytes), path))?.config) ?? {};
  };
  const [before, after] = [await read(start), await read(head)];
  const folder = CONFIG_PATH.exec(path)?.[1] ?? '';
  const globs = new Set(added(before.exclude, after.exclude));
  const files = globs.size > 0 ? [...(await clone.files(head)).keys()] : [];
  return {
    keep: added(before.keep, after.keep).map((kept) => ({
      ...kept,
      path: posix.join(folder, kept.path),
    })),
    ignore: added(before.ignore, after.ignore),
    unsafe: added(before.unsafe, after.unsafe),
    exclude: files.filter(
      (file) => file.startsWith(folder) && globs.has(literalGlob(file.slice(folder.length))),
    ),
  };
}

function added<Item>(before: Item[] | boolean = [], after: Item[] | boolean = []): Item[] {
  if (!Array.isArray(after)) return [];
  const known = new Set((Array.isArray(before) ? before : []).map((item) => JSON.stringify(item)));
  return after.filter((item) => !known.has(JSON.stringify(item)));
}
