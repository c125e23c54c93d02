import { deleted } from '../../texts/review.js';
import type { EditPlan } from '../edit-plan.js';
import type { Target } from '../target.js';

export async function deleteThisEntirely(target: Target): Promise<EditPlan> {
  return { kind: 'delete', path: await target.path(), lines: await target.lines(), reply: deleted };
}
