/** One guarded round of edits. */
import { overlaps, rangeAt, type Range } from '../../syntax/range.js';
import { OverlappingEdits } from '../../syntax/text-edit.js';
import { PythonFile } from '../api/file.js';
import { planBatch, type Batch } from './batch.js';
import { ALL_GUARDS, type Guard } from './guards.js';
import { RejectedFix, type PlannedFix } from './planned-fix.js';

export interface Applied extends Batch {
  fixes: readonly PlannedFix[];
  after: PythonFile;
}

export interface Step {
  applied?: Applied;
  /** Why each fix that was tried and is not applied failed. */
  rejected: Map<PlannedFix, string>;
}

/** The outer of two overlapping fixes goes first; the other is found again in the next pass. */
function withoutOverlaps(fixes: readonly PlannedFix[]): PlannedFix[] {
  const claims = fixes
    .flatMap((fix) => fix.claims.map(({ start, end }) => ({ start, end, fix })))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  const deferred = new Set<PlannedFix>();
  const held: (Range & { fix: PlannedFix })[] = [];
  for (const claim of claims) {
    const last = held.at(-1);
    if (deferred.has(claim.fix)) continue;
    if (!last || !overlaps(last, claim)) held.push(claim);
    else if (last.fix !== claim.fix) deferred.add(claim.fix);
    else if (claim.end > last.end) held[held.length - 1] = { ...last, end: claim.end };
  }
  const losesItsImport = (fix: PlannedFix): boolean =>
    fix.imports.some(({ near }) => near && (rangeAt(held, near.start)?.fix ?? fix) !== fix);
  const free = fixes.filter((fix) => !deferred.has(fix) && !losesItsImport(fix));
  return free.length > 0 ? free : fixes.slice(0, 1);
}

function attempt(
  fixes: readonly PlannedFix[],
  before: PythonFile,
  guards: readonly Guard[],
): Applied | string {
  try {
    const batch = planBatch(fixes, before.source);
    const after = new PythonFile(before.source.edited(batch.splice), before.settings);
    for (const guard of guards) {
      const objection = guard(before, after, batch.splice);
      if (objection) return objection;
    }
    return { ...batch, fixes, after };
  } catch (error) {
    if (error instanceof RejectedFix || error instanceof OverlappingEdits) return error.message;
    throw error;
  }
}

/** Applies as many fixes as pass the guards together. A failing set is halved until the culprits stand alone. */
export function applyFixes(
  fixes: readonly PlannedFix[],
  file: PythonFile,
  guards: readonly Guard[] = ALL_GUARDS,
): Step {
  const step: Step = { rejected: new Map() };
  const add = (group: readonly PlannedFix[]): void => {
    const outcome = attempt([...(step.applied?.fixes ?? []), ...group], file, guards);
    if (typeof outcome !== 'string') step.applied = outcome;
    else if (group.length === 1) step.rejected.set(group[0] as PlannedFix, outcome);
    else
      for (const half of [group.slice(0, group.length >> 1), group.slice(group.length >> 1)])
        add(half);
  };
  // Fixes that waited for one that then failed get their turn.
  for (
    let waiting = fixes;
    waiting.length > 0 && !step.applied;
    waiting = waiting.filter((fix) => !step.rejected.has(fix))
  ) {
    add(withoutOverlaps(waiting));
  }
  return step;
}
