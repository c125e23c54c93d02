import { turnAway } from '../github/access.js';
import { optional } from '../github/faults.js';
import { commentOnce, findComment } from '../github/messages.js';
import { listOurPulls } from '../github/pulls.js';
import { requestKey } from '../problems.js';
import type { Session } from '../session.js';
import type { TaskOf } from '../tasks.js';
import { HELP } from '../texts/help.js';
import { PULL_IS_CLOSED, unknownCommand } from '../texts/replies.js';
import { apply } from './apply.js';
import type { Order } from './order.js';
import { nearestName, parseCommandLine } from './parse.js';
import { recreate } from './recreate.js';
import { skip } from './skip.js';

/** Each resolves to its reply. */
const COMMANDS = new Map<string, (session: Session, order: Order) => Promise<string>>([
  ['/apply', apply],
  ['/skip', skip],
  ['/recreate', recreate],
]);

/** A slash command in the conversation of our pull request. */
export async function runComment(session: Session, task: TaskOf<'comment'>): Promise<string> {
  const pull = (await listOurPulls(session)).find(({ number }) => number === task.number);
  if (!pull) return 'not-our-pull-request';
  const request = requestKey(task);
  if (await findComment(session, pull.number, request)) return 'already-answered';
  if (await turnAway(session, pull.number, task.sender)) return 'sender-lacks-access';

  const eyes = { ...session.at, comment_id: task.commentId, content: 'eyes' } as const;
  await optional(session, 'react', session.api.rest.reactions.createForIssueComment(eyes));
  const answer = async (outcome: string, text: string): Promise<string> => {
    await commentOnce(session, pull.number, request, text);
    return outcome;
  };
  const { name, ids } = parseCommandLine(task.command);
  if (name === '/help') return answer('help-shown', HELP);
  const command = COMMANDS.get(name);
  if (!command) return answer('unknown-command', unknownCommand(nearestName(name)));
  if (pull.state !== 'open') return answer('pull-request-not-open', PULL_IS_CLOSED);
  return answer('command-answered', await command(session, { pull, ids, request }));
}
