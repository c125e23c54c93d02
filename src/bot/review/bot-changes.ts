import type { Change, Lines } from '../../engine/record/result.js';
import type { Decisions } from '../../project/index.js';
import type { FileReport, Report } from '../../report/report.js';
import type { Span } from '../branch/amend.js';
import { checkOutUncleaned, cleanFolder } from '../branch/cleaning.js';
import type { Workspace } from '../session.js';
import { swapCleaning } from './swap-cleaning.js';

export interface Reverted {
  /** The new contents of the branch's files. */
  files: Map<string, Uint8Array>;
  undone: { path: string; change: Change }[];
  /** Files left as they are, since later edits are in the way. */
  stuck: string[];
}

export const identityOf = ({ key }: Change): string =>
  JSON.stringify([key.rewrite, key.code, key.in]);

/** The bot's own changes in a pull request, worked out afresh. It needs the checkout to itself. */
export class BotChanges {
  private constructor(
    private readonly workspace: Workspace,
    private readonly span: Span,
    readonly report: Report,
    /** Those that the pull request changes. */
    readonly files: ReadonlyMap<string, FileReport>,
  ) {}

  static async find(workspace: Workspace, span: Span): Promise<BotChanges> {
    const changed = await checkOutUncleaned(workspace, span.start, span.head);
    const report = await cleanFolder(workspace);
    const files = report.files.filter(({ path, output }) => output && changed.has(path));
    return new BotChanges(workspace, span, report, new Map(files.map((file) => [file.path, file])));
  }

  /**
   * Cleans again under these decisions and merges the difference into the branch's files. So the
   * import edits of a change go with it, and everyone else's edits stay.
   */
  async without(decisions: Decisions): Promise<Reverted> {
    const report = await cleanFolder(this.workspace, decisions);
    const redone = new Map(report.files.map((file) => [file.path, file]));
    const result: Reverted = { files: new Map(), undone: [], stuck: [] };
    for (const { path, input, output, changes } of this.files.values()) {
      const wanted = redone.get(path)?.output ?? input;
      if (!input || !output || !wanted || Buffer.compare(output, wanted) === 0) continue;
      const swap = { path, uncleaned: input, made: output, wanted };
      const merged = await swapCleaning(this.workspace, this.span, swap);
      if (!merged) {
        result.stuck.push(path);
        continue;
      }
      result.files.set(path, merged);
      const remaining = new Set(redone.get(path)?.changes.map(identityOf));
      const undone = changes.filter((change) => !remaining.has(identityOf(change)));
      result.undone.push(...undone.map((change) => ({ path, change })));
    }
    return result;
  }
}

/** The changes that a comment on these lines means. On an import, those that made it necessary. */
export function changesAt(file: FileReport, side: 'old' | 'new', lines: Lines): Change[] {
  const touches = ({ start, end }: Lines): boolean =>
    start <= end && start <= lines.end && lines.start <= end;
  const height = (change: Change): number => change[side].end - change[side].start;
  const touched = file.changes.filter((change) => touches(change[side]));
  // A change inside a block that was dedented whole is meant without that block.
  const least = Math.min(...touched.map(height));
  const direct = touched.filter(
    (change) => change[side].start >= lines.start || height(change) === least,
  );
  const causes = file.importChanges
    .filter((change) => touches(change[side]))
    .flatMap(({ causes }) => causes.flatMap((index) => file.changes[index] ?? []));
  return [...new Set([...direct, ...causes])];
}
