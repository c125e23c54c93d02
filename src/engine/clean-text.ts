import { Source } from '../syntax/source.js';
import { python2Fault } from '../syntax/validity.js';
import { PythonFile } from './api/file.js';
import { cleanToFixedPoint } from './apply/passes.js';
import type { Searches } from './match/scan.js';
import type { SearchIndex } from './match/search-index.js';
import { asksToBeSkipped } from './match/suppressions.js';
import type { CleanOptions, FileResult, Targets } from './record/result.js';
import { Stopwatch } from './record/stopwatch.js';

export interface TextResult extends Omit<FileResult, 'output'> {
  /** Absent when nothing changed. */
  text?: string;
}

const DEFAULT_LINE_LENGTH = 88;

export function untouched(skipped?: string): TextResult {
  return { ...(skipped && { skipped }), changes: [], importChanges: [], notices: [], unbound: [] };
}

function reasonToSkip(file: PythonFile): string | undefined {
  const { source } = file;
  const line = (position: number): number => source.lines.numberAt(position);
  const { fault } = source;
  if (fault) return `syntax error on line ${line(fault.position)}: ${fault.message}`;
  const old = file.supports({ python: '3.0' }) ? python2Fault(source) : undefined;
  return old && `Python 2 code: on line ${line(old.position)}, ${old.message}`;
}

export function cleanText(
  text: string,
  index: SearchIndex,
  targets: Targets,
  options: CleanOptions,
): TextResult {
  const { path, exported = [], patched, starred, lineLength = DEFAULT_LINE_LENGTH } = options;
  const stopwatch = new Stopwatch(options.timings);
  const source = stopwatch.time('lex', () => new Source(text));
  if (asksToBeSkipped(source)) return untouched();
  const searches: Searches = (version, within) =>
    index
      .select(version, within)
      .filter(
        ({ rewrite }) =>
          (rewrite.appliesTo?.(path) ?? true) &&
          (!rewrite.onRequest || options.unsafe?.includes(rewrite.id)),
      );
  if (!source.quickFault && !searches(source).some((search) => search.hitsIn(source)))
    return untouched();

  const file = new PythonFile(source, { path, exported, patched, starred, lineLength, targets });
  const skipped = stopwatch.time('parse', () => reasonToSkip(file));
  if (skipped) return untouched(skipped);
  const {
    file: cleaned,
    changeLog,
    touchedGlobals,
  } = cleanToFixedPoint(file, searches, options, stopwatch);
  const { scopes, source: latest } = cleaned;
  return {
    ...(latest.text !== text && { text: latest.text }),
    ...changeLog.summary(latest),
    unbound: [...touchedGlobals]
      .filter((name) => scopes.bindingsIn(latest.root, name).length === 0)
      .sort(),
    subjects: [
      ...new Set(changeLog.changes.flatMap(({ occurrence }) => occurrence.subjects ?? [])),
    ],
  };
}
