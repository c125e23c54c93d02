import { closest } from 'fastest-levenshtein';
import { CUSTOM_FAMILY } from '../../engine/catalogue.js';
import { loadConfig } from '../../project/index.js';
import type { Report } from '../../report/report.js';
import type { Workspace } from '../session.js';
import { needsRewriteId, unknownRewrite } from '../texts/replies.js';

/** The ids as the config must spell them, or what to reply. An unknown one would break the config. */
export async function resolveIds(
  { services, clone, configOptions }: Workspace,
  report: Report,
  command: string,
  typed: readonly string[],
): Promise<{ ids: string[] } | { reply: string }> {
  if (typed.length === 0) return { reply: needsRewriteId(command) };
  const { rewrites: own = [] } = await loadConfig(clone.folder, configOptions);
  const known = [
    ...[...services.catalogue.rewrites, ...report.rewrites].flatMap((each) => [
      each.id,
      each.family,
    ]),
    ...own.flatMap(({ id }) => [id, CUSTOM_FAMILY]),
  ];
  const ids = new Set<string>();
  for (const word of typed) {
    const id = known.find((each) => each.toLowerCase() === word.toLowerCase());
    if (id === undefined) return { reply: unknownRewrite(word, closest(word, known)) };
    ids.add(id);
  }
  return { ids: [...ids] };
}
