import { combine } from '../branch/decisions.js';
import { REFUSALS } from '../texts/review.js';
import type { BotChanges, Reverted } from './bot-changes.js';
import type { RevertPlan } from './plan.js';
import { Refusal } from './refusal.js';

export interface RevertResult {
  files: Map<string, Uint8Array>;
  answers: Map<RevertPlan, string | Refusal>;
}

/** Carries out as many of the plans as can be. */
export async function revert(changes: BotChanges, plans: RevertPlan[]): Promise<RevertResult> {
  const attempt = async (tried: RevertPlan[]): Promise<RevertResult> => {
    const result = await changes.without(combine(tried.map(({ decisions }) => decisions)));
    const answers = new Map(tried.map((plan) => [plan, answerTo(plan, result)]));
    return { files: result.files, answers };
  };
  const refusalIn = ({ answers }: RevertResult): Refusal | undefined =>
    [...answers.values()].find((answer) => answer instanceof Refusal);

  const together = await attempt(plans);
  if (!refusalIn(together)) return together;

  // One plan can block the others in its file, so each doubtful one gets a try of its own.
  const doubtful = plans.filter((plan) => together.answers.get(plan) instanceof Refusal);
  let best = await attempt(plans.filter((plan) => !doubtful.includes(plan)));
  const refused = new Map<RevertPlan, Refusal>();
  for (const plan of doubtful) {
    const next = await attempt([...best.answers.keys(), plan]);
    const refusal = refusalIn(next);
    if (refusal) refused.set(plan, refusal);
    else best = next;
  }
  return { files: best.files, answers: new Map([...best.answers, ...refused]) };
}

function answerTo(plan: RevertPlan, result: Reverted): string | Refusal {
  if (plan.path && result.stuck.includes(plan.path)) return new Refusal(REFUSALS.editedSince);
  try {
    return plan.reply(result);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
