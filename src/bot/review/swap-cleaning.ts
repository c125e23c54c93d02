import type { Span } from '../branch/amend.js';
import type { Workspace } from '../session.js';
import { editInChild } from './edit-in-child.js';
import { reviewsLogged, type LoggedReview } from './edit-log.js';
import { namesOffered } from './exported.js';
import { followLines, mapLines } from './line-diff.js';
import { mergeLines } from './merge-lines.js';

/** Two cleanings of one file: the one that the branch has, and the one that it should have. */
export interface Swap {
  path: string;
  uncleaned: Uint8Array;
  made: Uint8Array;
  wanted: Uint8Array;
}

/**
 * The branch's file with one cleaning in place of the other, or nothing if later edits are in the
 * way. The edits of reviews are first made again on both. Merging them as text would leave the
 * imports wrong, and bring back pieces of what was deleted.
 */
export async function swapCleaning(
  workspace: Workspace,
  span: Span,
  swap: Swap,
): Promise<Buffer | undefined> {
  const current = await workspace.clone.read(span.head, swap.path);
  if (!current) return undefined;
  const reviews = current.equals(swap.made) ? [] : await reviewsLogged(workspace, span, swap.path);
  let edited: Swap | undefined = swap;
  for (const review of reviews) edited &&= await repeatEdits(workspace, review, edited, current);
  return edited && mergeLines(edited.made, current, edited.wanted);
}

async function repeatEdits(
  { clone, signal, services }: Workspace,
  { madeOn, edits }: LoggedReview,
  swap: Swap,
  current: Buffer,
): Promise<Swap | undefined> {
  const { path, uncleaned, made, wanted } = swap;
  const then = (await clone.read(madeOn, path)) ?? new Uint8Array();
  const placed = edits.flatMap(({ kind, lines }) => {
    const wasUndone = kind !== 'align' && mapLines(then, current, lines);
    const inMade = wasUndone ? undefined : followLines(then, made, lines);
    const inWanted = inMade && followLines(made, wanted, inMade);
    return inWanted ? { onMade: { kind, lines: inMade }, onWanted: { kind, lines: inWanted } } : [];
  });
  if (placed.length === 0) return swap;

  // An import that the review spared may be one that another file takes from here.
  const original = new Set(namesOffered(uncleaned));
  const spared = namesOffered(current).filter((name) => original.has(name));
  const onMade = placed.map((each) => each.onMade);
  const onWanted = placed.map((each) => each.onWanted);
  const context = { path, exported: spared, families: services.catalogue.families };
  const before = await editInChild(signal, { ...context, input: made, commands: onMade });
  const after = await editInChild(signal, { ...context, input: wanted, commands: onWanted });

  const carriesOver = onMade.every(({ kind }, index) => {
    const [was, is] = [before.outcomes[index], after.outcomes[index]];
    if (kind === 'align') return true;
    // A new warning means that the code which comes back needs what was deleted.
    return was?.done && is?.done ? was.warning || !is.warning : was?.done === is?.done;
  });
  return carriesOver ? { ...swap, made: before.output, wanted: after.output } : undefined;
}
