import { skippedRewrites } from '../../texts/replies.js';
import { severalRewrites } from '../../texts/review.js';
import type { RevertPlan } from '../plan.js';
import { Refusal } from '../refusal.js';
import type { Target } from '../target.js';
import { rewritesOf } from './revert-this.js';

export async function skipThisRewrite(target: Target): Promise<RevertPlan> {
  const ids = rewritesOf(await target.changes());
  if (ids.length > 1) throw new Refusal(severalRewrites(ids));
  return {
    decisions: { ignore: ids },
    reply({ undone, stuck }) {
      const own = undone.filter(({ change }) => ids.includes(change.key.rewrite));
      return skippedRewrites(ids, own.length, stuck);
    },
  };
}
