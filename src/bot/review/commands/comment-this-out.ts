import { commentedOut } from '../../texts/review.js';
import type { EditPlan } from '../edit-plan.js';
import type { Target } from '../target.js';

export async function commentThisOut(target: Target): Promise<EditPlan> {
  return {
    kind: 'comment-out',
    path: await target.path(),
    lines: await target.lines(),
    reply: commentedOut,
  };
}
