import type { Change } from '../../engine/record/result.js';
import type { Decisions } from '../../project/index.js';
import type { Reverted } from './bot-changes.js';
import type { EditPlan } from './edit-plan.js';
import type { Refusal } from './refusal.js';
import type { Target } from './target.js';

/** A decision for the config, with the changes that go back because of it. */
export interface RevertPlan {
  decisions: Decisions;
  /** The file that must come out as decided. Without one, files that cannot are left and named. */
  path?: string;
  /** Throws a `Refusal` if the result is not what was asked for. */
  reply(result: Reverted): string;
  /** To be reported as a bug. */
  faulty?: Change[];
}

export type Plan = RevertPlan | EditPlan;

/** What a review has made of the branch's files so far, and the reply to each plan. */
export interface Progress {
  files: Map<string, Uint8Array>;
  outcomes: Map<Plan, string | Refusal>;
}

export type Command = (target: Target) => Promise<Plan>;
