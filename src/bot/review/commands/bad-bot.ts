import { SORRY } from '../../texts/review.js';
import type { RevertPlan } from '../plan.js';
import type { Target } from '../target.js';
import { revertThis } from './revert-this.js';

export async function badBot(target: Target): Promise<RevertPlan> {
  const revert = await revertThis(target);
  return {
    ...revert,
    faulty: await target.changes(),
    reply: (result) => `${SORRY} ${revert.reply(result)}`,
  };
}
