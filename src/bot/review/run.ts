import { amend } from '../branch/amend.js';
import { turnAway } from '../github/access.js';
import { awaitingReply, commentOnce, listReviewComments, reply } from '../github/messages.js';
import { listOurPulls } from '../github/pulls.js';
import { asProblem, reportProblem, requestKey } from '../problems.js';
import { inWorkspace, type Session } from '../session.js';
import type { TaskOf } from '../tasks.js';
import { reviewMessage } from '../texts/commits.js';
import { paragraphs } from '../texts/markdown.js';
import * as texts from '../texts/replies.js';
import { reportBugs } from './bug-report.js';
import { findCommand } from './commands/index.js';
import { editLog } from './edit-log.js';
import { runCommands } from './run-commands.js';

/** One review makes at most one commit, and each of its commands gets one reply. */
export async function runReview(session: Session, task: TaskOf<'review'>): Promise<string> {
  const { number, requestsChanges, sender } = task;
  const pull = (await listOurPulls(session)).find((each) => each.number === number);
  if (!pull) return 'not-our-pull-request';

  const all = await listReviewComments(session, number);
  // Whoever opened the trigger issue may count as the author, who cannot request changes.
  const comments = all
    .filter((comment) => comment.pull_request_review_id === task.reviewId)
    .filter((comment) => requestsChanges || findCommand(comment.body));
  if (comments.length === 0 && !requestsChanges) return 'no-commands';
  const unanswered = await awaitingReply(session, number, all, comments);
  if (comments.length > 0 && unanswered.length === 0) return 'already-answered';
  if (await turnAway(session, number, sender)) return 'sender-lacks-access';

  const request = requestKey(task);
  if (comments.length === 0) {
    await commentOnce(session, number, request, texts.NO_INLINE_COMMENTS);
    return 'no-commands';
  }
  const tellAll = async (text: string, outcome: string): Promise<string> => {
    for (const comment of unanswered) await reply(session, number, comment, text);
    return outcome;
  };
  if (pull.state !== 'open') return tellAll(texts.PULL_IS_CLOSED, 'pull-request-not-open');

  try {
    const { answers, commit } = await inWorkspace(session, (workspace) =>
      amend(workspace, pull, request, async (span, repeated) => {
        const result = await runCommands(workspace, span, repeated ? comments : unanswered);
        const phrases = result.answers.flatMap(({ carriedOut }) => carriedOut ?? []);
        const message = paragraphs(reviewMessage(sender, phrases), editLog(result.edits));
        return { ...result, message };
      }),
    );
    const allFaulty = answers.flatMap(({ faulty = [] }) => faulty);
    const bugNote = await reportBugs(session, task, allFaulty);
    for (const { comment, text, carriedOut, faulty } of answers) {
      if (!unanswered.includes(comment)) continue;
      const said = carriedOut ? texts.inCommit(text, commit) : text;
      await reply(session, number, comment, paragraphs(said, faulty && bugNote(faulty)));
    }
    return commit ? 'review-obeyed' : 'review-answered';
  } catch (error) {
    const problem = asProblem(session, error);
    if (!problem) throw error;
    return tellAll(texts.SEE_CONVERSATION, await reportProblem(session, task, problem));
  }
}
