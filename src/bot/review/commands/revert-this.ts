import type { Change } from '../../../engine/record/result.js';
import { REFUSALS, tookBack } from '../../texts/review.js';
import { identityOf } from '../bot-changes.js';
import type { RevertPlan } from '../plan.js';
import { Refusal } from '../refusal.js';
import type { Target } from '../target.js';

export const rewritesOf = (changes: Change[]): string[] => [
  ...new Set(changes.map(({ key }) => key.rewrite)),
];

export async function revertThis(target: Target): Promise<RevertPlan> {
  const [changes, path] = [await target.changes(), await target.path()];
  const meant = new Set(changes.map(identityOf));
  return {
    path,
    decisions: { keep: changes.map(({ key }) => ({ path, ...key })) },
    reply({ undone }) {
      const own = undone.filter((each) => each.path === path && meant.has(identityOf(each.change)));
      if (own.length === 0) throw new Refusal(REFUSALS.cannotSingleOut);
      return tookBack(rewritesOf(changes), changes.length, own.length);
    },
  };
}
