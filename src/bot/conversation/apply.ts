import { changedPaths } from '../../git/commits.js';
import { amend } from '../branch/amend.js';
import { cleanFolder, outputsOf, propose } from '../branch/cleaning.js';
import { record } from '../branch/decisions.js';
import { changesLeftByPeople } from '../branch/left-by-people.js';
import { inWorkspace, type Session } from '../session.js';
import { applied, inCommit, nothingToApply } from '../texts/replies.js';
import type { Order } from './order.js';
import { resolveIds } from './rewrite-ids.js';

export function apply(session: Session, { pull, ids: typed, request }: Order): Promise<string> {
  return inWorkspace(session, async (workspace) => {
    const { clone } = workspace;
    const { reply, commit } = await amend(workspace, pull, request, async ({ start, head }) => {
      const nothing = { files: new Map<string, Uint8Array>(), message: '' };
      const extra = await changesLeftByPeople(workspace, start, head);
      await clone.checkOut(head);
      const resolved = await resolveIds(workspace, await cleanFolder(workspace), '/apply', typed);
      if ('reply' in resolved) return { ...nothing, ...resolved };

      const { ids } = resolved;
      const configs = await record(workspace, { unsafe: ids });
      const changed = await changedPaths(clone, start, head);
      const { files, postponed } = await propose(workspace, { extra, changed });
      const wanted = files.filter(({ changes }) => changes.some(({ level }) => level === 'unsafe'));
      if (wanted.length === 0) return { ...nothing, reply: nothingToApply(ids) };
      return {
        files: new Map([...configs, ...outputsOf(wanted)]),
        message: `Apply the unsafe changes of ${ids.join(', ')}`,
        postponed,
        reply: applied(ids, wanted.flatMap(({ changes }) => changes).length),
      };
    });
    return inCommit(reply, commit);
  });
}
