import { aligned } from '../../texts/review.js';
import type { EditPlan } from '../edit-plan.js';
import type { Target } from '../target.js';

export async function alignArguments(target: Target): Promise<EditPlan> {
  return { kind: 'align', path: await target.path(), lines: await target.lines(), reply: aligned };
}
