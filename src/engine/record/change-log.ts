/** The changes made to one file so far, and their final form in the result. */
import type { Node } from '../../syntax/node.js';
import { spanOf, type Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import type { Applied } from '../apply/step.js';
import type { Occurrence } from '../match/scan.js';
import { PositionMap, linesOfRange, type RangeInRound } from './position-map.js';
import type { Change, ChangeKey, FileResult, Notice } from './result.js';

interface ChangedSpan {
  old: RangeInRound;
  new: RangeInRound;
}

export interface MadeChange extends ChangedSpan {
  occurrence: Omit<Occurrence, 'node' | 'fix'>;
  key: ChangeKey;
  /** Tells this occurrence from all others, across fresh starts on the same file. */
  identity: string;
}

const MAX_EXCERPT = 400;

function excerpt(text: string): string {
  return text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT)}…` : text;
}

function enclosingName(node: Node): string | undefined {
  const names = [];
  for (let block = node.ancestor('block'); block; block = block.ancestor('block')) {
    if (block.parent?.is('function_definition', 'class_definition'))
      names.unshift(block.parent.get('name')?.text);
  }
  return names.join('.') || undefined;
}

function spanOfOccurrence({ fix, node }: Occurrence): Range {
  return fix
    ? spanOf(fix.claims.map(({ start, end }) => ({ start: Math.max(start, 0), end })))
    : node;
}

export class ChangeLog {
  readonly positions = new PositionMap();
  readonly changes: MadeChange[] = [];
  readonly importChanges: (ChangedSpan & { causes: MadeChange[] })[] = [];
  private listed: { occurrence: Occurrence; place: RangeInRound }[] = [];

  constructor(readonly original: Source) {}

  identityOf(occurrence: Occurrence): string {
    return `${occurrence.rewrite.id}@${this.originalStart(spanOfOccurrence(occurrence))}`;
  }

  keyOf(occurrence: Occurrence): ChangeKey {
    const span = spanOfOccurrence(occurrence);
    const { source } = occurrence.node;
    // An insertion claims the character before it, which may end the line above.
    const start =
      span.start +
      (/^\s*/.exec(
        source.slice({ start: span.start, end: Math.min(span.end + 1, span.start + 200) }),
      )?.[0].length ?? 0);
    const code = excerpt(
      this.original.lines.textAt(this.originalStart({ start, end: start })).trim(),
    );
    const scope = enclosingName(occurrence.node);
    return { rewrite: occurrence.rewrite.id, code, ...(scope && { in: scope }) };
  }

  /** Records a round of edits, and gives the change that each occurrence became. */
  record({ splice }: Applied, occurrences: readonly Occurrence[]): MadeChange[] {
    const pending = occurrences.map((occurrence) => {
      const { rewrite, level, message } = occurrence;
      const old = this.positions.now(spanOfOccurrence(occurrence));
      return {
        old,
        key: this.keyOf(occurrence),
        identity: this.identityOf(occurrence),
        occurrence: { rewrite, level, message },
      };
    });
    this.positions.record(splice);
    const placed = new Map(
      splice.edits.map((edit, index) => [edit, splice.placed[index] as Range]),
    );
    const made = pending.map((change, index) => {
      const texts = occurrences[index]?.fix?.texts.flatMap((edit) => placed.get(edit) ?? []) ?? [];
      return {
        ...change,
        new: this.positions.now(spanOf([splice.forward(change.old.range), ...texts])),
      };
    });
    for (const change of made) this.changes.push(change);
    return made;
  }

  /** For an edit of the round last recorded. */
  recordImport(old: Range, placed: Range, causes: MadeChange[]): void {
    const now = this.positions.now(placed);
    this.importChanges.push({
      old: { range: { start: old.start, end: old.end }, round: now.round - 1 },
      new: now,
      causes,
    });
  }

  /** Notes what the last pass found and left. */
  list(occurrences: readonly Occurrence[]): void {
    this.listed = occurrences
      .toSorted((a, b) => a.node.start - b.node.start)
      .map((occurrence) => {
        // For a compound statement, its first line is enough.
        const { start, end, source } = occurrence.node;
        const head = {
          start,
          end: Math.max(start + 1, Math.min(end, source.logicalLineAt(start).end)),
        };
        return { occurrence, place: this.positions.now(head) };
      });
  }

  summary(latest: Source): Pick<FileResult, 'changes' | 'importChanges' | 'notices'> {
    const { positions, original } = this;
    const located = ({ old, new: now }: ChangedSpan): Pick<Change, 'old' | 'new'> => ({
      old: linesOfRange(positions.inOriginal(old), original),
      new: linesOfRange(positions.inLatest(now), latest),
    });
    const ordered = this.changes
      .map((change) => ({ change, was: positions.inOriginal(change.old) }))
      .sort((a, b) => a.was.start - b.was.start);
    const indices = new Map(ordered.map(({ change }, index) => [change, index]));
    return {
      changes: ordered.map(({ change, was }) => ({
        key: change.key,
        ...(change.occurrence.level === 'unsafe'
          ? { level: 'unsafe', message: change.occurrence.message }
          : { level: 'safe' }),
        ...located(change),
        before: excerpt(original.slice(was)),
        after: excerpt(latest.slice(positions.inLatest(change.new))),
      })),
      importChanges: this.importChanges.map((entry) => ({
        causes: [...new Set(entry.causes.flatMap((cause) => indices.get(cause) ?? []))].sort(
          (a, b) => a - b,
        ),
        ...located(entry),
      })),
      notices: this.listed.map(({ occurrence, place }) => this.notice(occurrence, place, latest)),
    };
  }

  private notice(
    { rewrite, level, message, gone }: Occurrence,
    place: RangeInRound,
    latest: Source,
  ): Notice {
    const was = this.positions.inOriginal(place);
    return {
      rewrite: rewrite.id,
      level: level === 'safe' ? 'dropped' : level,
      message: level === 'dropped' ? `Left alone because ${message}.` : (message ?? rewrite.why),
      ...(gone && { gone }),
      code: excerpt(this.original.lines.textAt(was.start).trim()),
      old: linesOfRange(was, this.original),
      new: linesOfRange(this.positions.inLatest(place), latest),
    };
  }

  private originalStart(range: Range): number {
    return this.positions.inOriginal(this.positions.now(range)).start;
  }
}
