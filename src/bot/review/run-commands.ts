import type { Change } from '../../engine/record/result.js';
import type { Span } from '../branch/amend.js';
import { combine, record } from '../branch/decisions.js';
import type { ReviewComment } from '../github/messages.js';
import type { Workspace } from '../session.js';
import { unknownCommand } from '../texts/replies.js';
import { refused } from '../texts/review.js';
import { BotChanges } from './bot-changes.js';
import { findCommand, nearestCommand } from './commands/index.js';
import type { EditPlan } from './edit-plan.js';
import { edit } from './edit.js';
import type { Plan, Progress } from './plan.js';
import { Refusal } from './refusal.js';
import { revert } from './revert.js';
import { Target } from './target.js';

export interface Answer {
  comment: ReviewComment;
  text: string;
  /** The command, if it was carried out. */
  carriedOut?: string;
  faulty?: Change[];
}

/** Works out what a review's comments do to the files, and what to tell each. Writes nothing. */
export async function runCommands(
  workspace: Workspace,
  span: Span,
  comments: ReviewComment[],
): Promise<{ files: Map<string, Uint8Array>; answers: Answer[]; edits: EditPlan[] }> {
  let found: Promise<BotChanges> | undefined;
  const botChanges = (): Promise<BotChanges> => (found ??= BotChanges.find(workspace, span));

  const answers: Answer[] = [];
  const orders = new Map<Plan, { comment: ReviewComment; phrase: string }>();
  for (const comment of comments) {
    const command = findCommand(comment.body);
    if (!command) {
      answers.push({ comment, text: unknownCommand(nearestCommand(comment.body)) });
      continue;
    }
    try {
      const plan = await command.plan(new Target(workspace, span, comment, botChanges));
      orders.set(plan, { comment, phrase: command.phrase });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      answers.push({ comment, text: refused(error.message) });
    }
  }

  const { files, outcomes } = await carryOut(workspace, span, [...orders.keys()], botChanges);
  for (const [plan, { comment, phrase }] of orders) {
    const outcome = outcomes.get(plan) ?? '';
    const faulty = 'faulty' in plan ? plan.faulty : undefined;
    answers.push(
      outcome instanceof Refusal
        ? { comment, text: refused(outcome.message), faulty }
        : { comment, text: outcome, carriedOut: phrase, faulty },
    );
  }
  answers.sort((one, other) => one.comment.id - other.comment.id);
  const done = [...orders.keys()].filter((plan) => !(outcomes.get(plan) instanceof Refusal));
  return { files, answers, edits: done.filter((plan) => 'kind' in plan) };
}

/** Changes go back first, so that a deletion tidies the imports as they will finally be. */
async function carryOut(
  workspace: Workspace,
  span: Span,
  plans: Plan[],
  botChanges: () => Promise<BotChanges>,
): Promise<Progress> {
  const progress: Progress = { files: new Map(), outcomes: new Map() };

  const reverts = plans.filter((plan) => 'decisions' in plan);
  if (reverts.length > 0) {
    const result = await revert(await botChanges(), reverts);
    const done = reverts.filter((plan) => !(result.answers.get(plan) instanceof Refusal));
    const configs = await record(workspace, combine(done.map(({ decisions }) => decisions)));
    progress.files = new Map([...result.files, ...configs]);
    progress.outcomes = new Map(result.answers);
  }

  const edits = plans.filter((plan) => 'kind' in plan);
  if (edits.length > 0) await edit(workspace, span.head, edits, progress);
  return progress;
}
