import { amend } from '../branch/amend.js';
import { record } from '../branch/decisions.js';
import { BotChanges } from '../review/bot-changes.js';
import { inWorkspace, type Session } from '../session.js';
import { inCommit, skippedRewrites } from '../texts/replies.js';
import type { Order } from './order.js';
import { resolveIds } from './rewrite-ids.js';

export function skip(session: Session, { pull, ids: typed, request }: Order): Promise<string> {
  return inWorkspace(session, async (workspace) => {
    const { reply, commit } = await amend(workspace, pull, request, async (span) => {
      const changes = await BotChanges.find(workspace, span);
      const resolved = await resolveIds(workspace, changes.report, '/skip', typed);
      if ('reply' in resolved) return { files: new Map(), message: '', ...resolved };

      const decisions = { ignore: resolved.ids };
      const { files, undone, stuck } = await changes.without(decisions);
      return {
        files: new Map([...files, ...(await record(workspace, decisions))]),
        message: `Skip ${resolved.ids.join(', ')}`,
        reply: skippedRewrites(resolved.ids, undone.length, stuck),
      };
    });
    return inCommit(reply, commit);
  });
}
