import { PathBlocked, PushRejected, RepositoryTooLarge } from '../git/errors.js';
import { ConfigError } from '../project/index.js';
import { commentOnce, openIssueOnce } from './github/messages.js';
import { listOurPulls } from './github/pulls.js';
import { digest } from './markers.js';
import type { Session } from './session.js';
import type { RepositoryTask } from './tasks.js';
import * as texts from './texts/problems.js';

/** A fault that only the repository's maintainers can mend, so that a retry is of no use. */
export interface Problem extends texts.ProblemText {
  outcome: 'config-broken' | 'push-rejected' | 'too-large' | 'conflict';
  /** Equal for faults that count as the same one. */
  identity: unknown;
}

/** The branch holds work that must not be lost, and the base cannot be merged into it. */
export class BranchConflict extends Error {
  constructor(
    readonly head: string,
    readonly paths: string[],
    readonly pull: number | undefined,
  ) {
    super('The branch conflicts with its base.');
  }
}

export function asProblem({ bot }: Session, error: unknown): Problem | undefined {
  if (error instanceof ConfigError) {
    // Without the line, which moves as the file is edited.
    const identity = [error.file, error.key, error.cause];
    return { outcome: 'config-broken', identity, ...texts.configBroken(error.message) };
  }
  if (error instanceof PathBlocked) {
    const identity = error.message;
    return { outcome: 'config-broken', identity, ...texts.configBroken(error.message) };
  }
  if (error instanceof PushRejected) {
    const identity = texts.remedyFor(error.message, bot.branch);
    return { outcome: 'push-rejected', identity, ...texts.pushRejected(error.message, bot.branch) };
  }
  if (error instanceof RepositoryTooLarge) {
    return { outcome: 'too-large', identity: null, ...texts.tooLarge(error.message) };
  }
  if (error instanceof BranchConflict) {
    const notice = texts.conflict(error.paths, bot.branch, error.pull);
    return { outcome: 'conflict', identity: error.head, ...notice };
  }
  return undefined;
}

/** Names what a person asked for, in the marker of the answer and in the commit. */
export function requestKey(task: Extract<RepositoryTask, { sender: string }>): string {
  if (task.kind === 'issue') return `issue-${task.request}`;
  return task.kind === 'review' ? `review-${task.reviewId}` : `comment-${task.commentId}`;
}

/** Whoever asked always gets an answer. Otherwise each problem is told once. */
export async function reportProblem(
  session: Session,
  task: RepositoryTask,
  problem: Problem,
): Promise<string> {
  const { outcome, identity, body } = problem;
  if (task.kind !== 'clean') {
    await commentOnce(session, task.number, `${outcome}-${requestKey(task)}`, body);
    return outcome;
  }
  const key = `${outcome}-${digest(identity)}`;
  const [latest] = await listOurPulls(session);
  if (latest?.state === 'open') await commentOnce(session, latest.number, key, body);
  else if (!(await openIssueOnce(session, key, problem))) {
    session.log.warn({ problem: body }, 'Issues are turned off, so the maintainers were not told');
  }
  return outcome;
}
