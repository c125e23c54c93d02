/** Folds the lines that cleaning pushed past the line length. */
import { codeWidth, foldLine } from '../../syntax/fold.js';
import type { Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import { replaceRange } from '../api/edits.js';
import type { PythonFile } from '../api/file.js';
import type { ChangeLog, MadeChange } from '../record/change-log.js';
import { PlannedFix } from './planned-fix.js';
import { applyFixes } from './step.js';

function lineStartsOf(range: Range, { lines, text }: Source): number[] {
  const starts = [lines.startOf(range.start)];
  for (
    let at = lines.nextStart(range.start);
    at < Math.min(range.end, text.length);
    at = lines.nextStart(at)
  )
    starts.push(at);
  return starts;
}

function widest(range: Range, source: Source): number {
  return lineStartsOf(range, source).reduce(
    (width, start) => Math.max(width, codeWidth(source, start)),
    0,
  );
}

/** The start of each line that is now too long and was not before, with the changes that did it. */
function pushedLines(
  latest: Source,
  changeLog: ChangeLog,
  limit: number,
): Map<number, MadeChange[]> {
  const { positions, original } = changeLog;
  const entries = [
    ...changeLog.changes.map((change) => ({ ...change, causes: [change] })),
    ...changeLog.importChanges,
  ];
  const isPushed = new Map<number, boolean>();
  const pushed = new Map<number, MadeChange[]>();
  for (const entry of entries) {
    for (const start of lineStartsOf(positions.inLatest(entry.new), latest)) {
      const line = { start, end: latest.lines.endOf(start) };
      if (line.end - start <= limit) continue;
      if (!isPushed.has(start)) {
        isPushed.set(
          start,
          codeWidth(latest, start) > limit &&
            widest(positions.inOriginal(positions.now(line)), original) <= limit,
        );
      }
      if (isPushed.get(start)) pushed.set(start, [...(pushed.get(start) ?? []), ...entry.causes]);
    }
  }
  return pushed;
}

/**
 * A configured length is a promise: changes whose line cannot be folded come back as `tooLong`.
 * Without one, folding is a courtesy, and the file's own longest line sets the limit.
 */
export function foldLongLines(
  file: PythonFile,
  changeLog: ChangeLog,
  configured?: number,
): { file: PythonFile; tooLong: MadeChange[] } {
  const { source } = file;
  const { original } = changeLog;
  const pushed = pushedLines(source, changeLog, file.settings.lineLength);
  if (pushed.size === 0) return { file, tooLong: [] };
  const limit =
    configured ??
    Math.max(file.settings.lineLength, widest({ start: 0, end: original.text.length }, original));
  const unfolded = new Map([...pushed].filter(([start]) => codeWidth(source, start) > limit));
  const folds = new Map<PlannedFix, number>();
  for (const start of unfolded.keys()) {
    const fold = foldLine(source, start, limit);
    if (fold) folds.set(new PlannedFix([replaceRange(fold, fold.text)], source.root, file), start);
  }
  const { applied } = applyFixes([...folds.keys()], file);
  if (applied) changeLog.record(applied, []);
  for (const fix of applied?.fixes ?? []) unfolded.delete(folds.get(fix) ?? -1);
  return { file: applied?.after ?? file, tooLong: configured ? [...unfolded.values()].flat() : [] };
}
