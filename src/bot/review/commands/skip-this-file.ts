import { skippedFile } from '../../texts/review.js';
import type { RevertPlan } from '../plan.js';
import type { Target } from '../target.js';

export async function skipThisFile(target: Target): Promise<RevertPlan> {
  const path = await target.path();
  return {
    path,
    decisions: { exclude: [path] },
    reply: ({ undone }) => skippedFile(path, undone.filter((each) => each.path === path).length),
  };
}
