import type { Change, Lines } from '../../engine/record/result.js';
import type { Span } from '../branch/amend.js';
import { isPython } from '../branch/cleaning.js';
import type { ReviewComment } from '../github/messages.js';
import type { Workspace } from '../session.js';
import { REFUSALS } from '../texts/review.js';
import { changesAt, type BotChanges } from './bot-changes.js';
import { firstLineFrom, followLines, mapLines } from './line-diff.js';
import { Refusal } from './refusal.js';

function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** What a review comment points at today. Where that is not certain, it throws a `Refusal`. */
export class Target {
  constructor(
    private readonly workspace: Workspace,
    private readonly span: Span,
    private readonly comment: ReviewComment,
    private readonly botChanges: () => Promise<BotChanges>,
  ) {}

  /** Checked against the branch's own files, so it leads nowhere else. */
  async path(): Promise<string> {
    const { path } = this.comment;
    const exists = isPython(path) && (await this.workspace.clone.holdsFile(this.span.head, path));
    return exists ? path : refuse(REFUSALS.notPython);
  }

  /** In the file at the head of the branch. */
  async lines(): Promise<Lines> {
    if (this.startsOnOtherSide && this.isOnOldSide) refuse(REFUSALS.bothSides);
    const lines = await this.linesToday();
    if (!this.isOnOldSide) return lines;
    const [before, after] = [await this.read(this.span.start), await this.read(this.span.head)];
    return mapLines(before, after, lines) ?? refuse(REFUSALS.removedLine);
  }

  /** At least one of the bot's changes. */
  async changes(): Promise<Change[]> {
    const lines = await this.linesToday();
    const file = (await this.botChanges()).files.get(await this.path());
    if (!file?.output) refuse(REFUSALS.noChange);
    const cleaned = this.isOnOldSide
      ? lines
      : followLines(await this.read(this.span.head), file.output, lines);
    const changes = cleaned ? changesAt(file, this.isOnOldSide ? 'old' : 'new', cleaned) : [];
    return changes.length > 0 ? changes : refuse(REFUSALS.noChange);
  }

  private get isOnOldSide(): boolean {
    return this.comment.side === 'LEFT';
  }

  private get startsOnOtherSide(): boolean {
    const { start_side, side } = this.comment;
    return Boolean(this.anchor.start && start_side && start_side !== side);
  }

  /** Where the comment was made. GitHub's `line` is null or stale after a push, so it comes second. */
  private get anchor(): { commit: string; start?: number | null; end?: number | null } {
    const { comment } = this;
    return comment.original_line
      ? {
          commit: comment.original_commit_id,
          start: comment.original_start_line,
          end: comment.original_line,
        }
      : { commit: comment.commit_id, start: comment.start_line, end: comment.line };
  }

  /** On the side of today's diff on which the selection ends. */
  private async linesToday(): Promise<Lines> {
    const { commit, start, end } = this.anchor;
    if (!end || this.comment.subject_type === 'file') refuse(REFUSALS.wholeFile);
    const { remote } = this.workspace;
    const { span, isOnOldSide } = this;
    const today = await this.read(isOnOldSide ? span.start : span.head);
    if (!(await remote.obtain(commit))) refuse(REFUSALS.commitGone);
    const seen = async (oldSide: boolean): Promise<Uint8Array> => {
      const revision = oldSide ? await remote.mergeBase(span.base, commit) : commit;
      return this.read(revision ?? refuse(REFUSALS.outdated));
    };

    const then = await seen(isOnOldSide);
    const first =
      start && this.startsOnOtherSide
        ? firstLineFrom(await seen(!isOnOldSide), then, start)
        : start;
    const lines = { start: Math.min(first || end, end), end };
    if (commit === span.head) return lines;
    return mapLines(then, today, lines) ?? refuse(REFUSALS.outdated);
  }

  private async read(revision: string): Promise<Uint8Array> {
    const content = await this.workspace.clone.read(revision, await this.path());
    return content ?? refuse(REFUSALS.outdated);
  }
}
