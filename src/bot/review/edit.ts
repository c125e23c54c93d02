import type { Lines } from '../../engine/record/result.js';
import { corpusAt } from '../../project/index.js';
import type { Workspace } from '../session.js';
import { prose } from '../texts/markdown.js';
import { REFUSALS, usedElsewhere } from '../texts/review.js';
import { editInChild } from './edit-in-child.js';
import type { EditPlan } from './edit-plan.js';
import { namesOffered } from './exported.js';
import { followLines, joinLines, splitLines } from './line-diff.js';
import type { Progress } from './plan.js';
import { Refusal } from './refusal.js';

/** Makes the edits on top of what the same review took back, and adds them to `progress`. */
export async function edit(
  workspace: Workspace,
  head: string,
  plans: EditPlan[],
  { files, outcomes }: Progress,
): Promise<void> {
  const reviewed = new Map<string, Uint8Array>();
  for (const path of new Set(plans.map(({ path }) => path))) {
    reviewed.set(path, (await workspace.clone.read(head, path)) ?? new Uint8Array());
  }
  if (reviewed.size === 0) return;
  const { clone, signal, services } = workspace;
  await clone.checkOut(head);
  const corpus = await corpusAt(clone.folder, signal);

  for (const [path, content] of reviewed) {
    const input = files.get(path) ?? content;
    const orders = plans.flatMap((plan) => {
      if (plan.path !== path) return [];
      const lines = followLines(content, input, plan.lines);
      if (!lines) outcomes.set(plan, new Refusal(REFUSALS.changedByOtherComment));
      return lines ? { plan, kind: plan.kind, lines } : [];
    });
    const commands = orders.map(({ kind, lines }) => ({ kind, lines }));
    const { families } = services.catalogue;
    const edited = await editInChild(signal, { input, path, commands, corpus, families });
    if (Buffer.compare(edited.output, input) !== 0) files.set(path, edited.output);

    const remaining = namesOffered(edited.output);
    const lost = edited.exported.filter((name) => !remaining.includes(name));
    for (const [index, outcome] of edited.outcomes.entries()) {
      const plan = orders[index]?.plan;
      if (!plan) continue;
      if (!outcome.done) {
        outcomes.set(plan, new Refusal(`${prose(outcome.reason)}.`));
        continue;
      }
      const missed = namesOffered(codeAt(input, outcome.lines)).filter((n) => lost.includes(n));
      const sentences = [
        plan.reply(followLines(input, content, outcome.lines) ?? plan.lines),
        outcome.warning && prose(outcome.warning),
        ...missed.map(usedElsewhere),
      ];
      outcomes.set(plan, sentences.filter(Boolean).join(' '));
    }
  }
}

function codeAt(content: Uint8Array, { start, end }: Lines): Uint8Array {
  return joinLines(splitLines(content).slice(start - 1, end));
}
