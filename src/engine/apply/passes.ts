/** Cleans one text to a fixed point. */
import { firstWhere, spanOf, type Range } from '../../syntax/range.js';
import { removeElement } from '../api/edits.js';
import type { PythonFile } from '../api/file.js';
import { scan, withPlannedFixes, type Occurrence, type Searches } from '../match/scan.js';
import { Suppressions } from '../match/suppressions.js';
import { ChangeLog, type MadeChange } from '../record/change-log.js';
import type { ChangeKey, CleanOptions } from '../record/result.js';
import type { Stopwatch } from '../record/stopwatch.js';
import { foldLongLines } from './long-lines.js';
import { PlannedFix } from './planned-fix.js';
import { applyFixes, type Applied } from './step.js';
import { unusedImportsAfter } from './unused-imports.js';

const MAX_PASSES = 40;
const MAX_GROWTH = 20;

/** Why a rewrite (by id) or one occurrence (by identity) must be left out of the next attempt. */
type Bans = Map<string, string>;

export interface CleanedText {
  file: PythonFile;
  changeLog: ChangeLog;
}

/** Some faults show only at the end. Then the culprit is banned and cleaning starts afresh. */
export function cleanToFixedPoint(
  file: PythonFile,
  searches: Searches,
  options: CleanOptions,
  stopwatch: Stopwatch,
): CleanedText {
  const bans: Bans = new Map();
  for (;;) {
    const known = bans.size;
    const cleaned = new CleaningAttempt(file, options, bans, stopwatch).run(searches);
    if (bans.size === known) return cleaned;
  }
}

function keyText({ rewrite, code, in: scope }: ChangeKey): string {
  return JSON.stringify([rewrite, code, scope ?? '']);
}

/** Whether no statement or import came or went. */
function keepsBindings({ fixes, after }: Applied, before: PythonFile): boolean {
  return (
    after.source.lexed.logicalLines.length === before.source.lexed.logicalLines.length &&
    fixes.every(({ imports, statements }) => imports.length + statements.length === 0)
  );
}

class CleaningAttempt {
  private readonly changeLog: ChangeLog;
  private readonly kept: ReadonlySet<string>;
  /** By imported name: the changes that have taken uses of it away. */
  private readonly importCauses = new Map<string, Set<MadeChange>>();

  constructor(
    private file: PythonFile,
    private readonly options: CleanOptions,
    private readonly bans: Bans,
    private readonly stopwatch: Stopwatch,
  ) {
    this.changeLog = new ChangeLog(file.source);
    this.kept = new Set(options.keep?.map(keyText));
  }

  run(searches: Searches): CleanedText {
    const passes = [{ text: this.file.source.text, made: [] as MadeChange[] }];
    // A change mostly invites the next on its own line. Only a pass over the whole file can end the run.
    let recent: Range[] | undefined;
    for (;;) {
      const found = scan(searches, this.file, this.stopwatch, recent);
      const occurrences = this.prepared(found.filter((occurrence) => this.isWanted(occurrence)));
      const wanted = new Map(
        occurrences.flatMap((occurrence) =>
          occurrence.fix && this.isWanted(occurrence) ? [[occurrence.fix, occurrence]] : [],
        ),
      );
      const { applied, rejected } = this.stopwatch.time('edit and guard', () =>
        applyFixes([...wanted.keys()], this.file),
      );
      if (!applied && recent) {
        recent = undefined;
        continue;
      }
      if (!applied) {
        const listed = occurrences.map((occurrence): Occurrence => {
          const reason = occurrence.fix && rejected.get(occurrence.fix);
          return reason ? { ...occurrence, level: 'dropped', message: reason } : occurrence;
        });
        const unwanted = found.filter((occurrence) => !this.isWanted(occurrence));
        return this.finish([...listed, ...this.prepared(unwanted)]);
      }
      const made = this.stopwatch.time('imports', () => this.commit(applied, wanted));
      recent = recent ? undefined : this.linesOf(made);
      const { text } = this.file.source;
      const repeated = passes.findIndex((pass) => pass.text === text);
      passes.push({ text, made });
      if (
        repeated >= 0 ||
        passes.length > MAX_PASSES ||
        text.length > MAX_GROWTH * (this.changeLog.original.text.length + 1000)
      ) {
        this.banNonConverging(
          passes.slice(repeated >= 0 ? repeated + 1 : -2).flatMap((pass) => pass.made),
        );
        return this.finish([]);
      }
    }
  }

  /** Sorted and disjoint. */
  private linesOf(changes: readonly MadeChange[]): Range[] {
    const { logicalLines } = this.file.source.lexed;
    const lines = changes.flatMap((change) => {
      const { start, end } = this.changeLog.positions.inLatest(change.new);
      return logicalLines.slice(
        firstWhere(logicalLines, (line) => line.end > start),
        firstWhere(logicalLines, (line) => line.start >= end),
      );
    });
    return [...new Set(lines)].sort((a, b) => a.start - b.start);
  }

  private prepared(found: readonly Occurrence[]): Occurrence[] {
    return this.stopwatch
      .time('plan fixes', () => withPlannedFixes(found, this.file))
      .flatMap((occurrence) => this.admitted(occurrence));
  }

  private admitted(occurrence: Occurrence): Occurrence[] {
    if (this.kept.size > 0 && this.kept.has(keyText(this.changeLog.keyOf(occurrence)))) return [];
    if (this.bans.size === 0 || !occurrence.fix) return [occurrence];
    const ban =
      this.bans.get(occurrence.rewrite.id) ?? this.bans.get(this.changeLog.identityOf(occurrence));
    return [ban ? { ...occurrence, level: 'dropped', message: ban } : occurrence];
  }

  private isWanted({ level, rewrite }: Occurrence): boolean {
    return (
      level === 'safe' || (level === 'unsafe' && this.options.unsafe?.includes(rewrite.id) === true)
    );
  }

  private commit(applied: Applied, occurrences: ReadonlyMap<PlannedFix, Occurrence>): MadeChange[] {
    const made = this.changeLog.record(
      applied,
      applied.fixes.flatMap((fix) => occurrences.get(fix) ?? []),
    );
    const causes = new Map(applied.fixes.map((fix, index) => [fix, made.slice(index, index + 1)]));
    const { edits, placed } = applied.splice;
    for (const [edit, fixes] of applied.imports) {
      this.changeLog.recordImport(
        edit,
        placed[edits.indexOf(edit)] as Range,
        fixes.flatMap((fix) => causes.get(fix) ?? []),
      );
    }
    if (
      keepsBindings(applied, this.file) &&
      made.every(({ occurrence }) => occurrence.level === 'safe')
    )
      applied.after.types.inheritUnknowns(this.file.types);
    this.advance(applied, causes);
    return made;
  }

  /** Moves on to the edited file, and removes the imports that the edits left unused. */
  private advance(applied: Applied, causes: ReadonlyMap<PlannedFix, MadeChange[]>): void {
    const before = this.file;
    const file = (this.file = applied.after);
    const suppressions = Suppressions.in(file);
    const removals = new Map<PlannedFix, MadeChange[]>();
    const required = new Set<PlannedFix>();
    for (const { binding, causes: fixes, isSuperseded, isUnused } of unusedImportsAfter(
      applied,
      before,
    )) {
      const blamed = this.importCauses.get(binding.imported.qualified) ?? new Set();
      for (const change of fixes.flatMap((fix) => causes.get(fix) ?? [])) blamed.add(change);
      this.importCauses.set(binding.imported.qualified, blamed);
      const { specifier } = binding.imported;
      const [{ occurrence }] = [...blamed] as [MadeChange];
      if (!isSuperseded && (!isUnused || suppressions.covers([specifier], occurrence.rewrite)))
        continue;
      const fix = new PlannedFix([removeElement(specifier)], specifier, file);
      removals.set(fix, [...blamed]);
      if (isSuperseded) required.add(fix);
    }
    const step = applyFixes([...removals.keys()], file);
    for (const [fix, reason] of step.rejected)
      if (required.has(fix)) this.ban(removals.get(fix) ?? [], reason);
    if (!step.applied) return;
    this.changeLog.record(step.applied, []);
    for (const fix of step.applied.fixes) {
      const specifier = spanOf(fix.elements);
      this.changeLog.recordImport(
        specifier,
        step.applied.splice.forward(specifier),
        removals.get(fix) ?? [],
      );
    }
    this.advance(step.applied, removals);
  }

  private ban(changes: readonly MadeChange[], reason: string): void {
    for (const { identity } of changes) this.bans.set(identity, reason);
  }

  private banNonConverging(changes: readonly MadeChange[]): void {
    const ids = [...new Set(changes.map(({ key }) => key.rewrite))].sort();
    const reason =
      ids.length > 1
        ? `${ids.join(' and ')} undo each other`
        : `${ids.join()} keeps changing its own result`;
    for (const id of ids) this.bans.set(id, reason);
  }

  private finish(listed: Occurrence[]): CleanedText {
    const { changeLog } = this;
    changeLog.list(listed);
    const { file, tooLong } = foldLongLines(this.file, changeLog, this.options.lineLength);
    this.ban(tooLong, `the line would grow past ${this.options.lineLength} characters`);
    return { file, changeLog };
  }
}
