/** Asks every rewrite about its candidates, and fixes what they find. */
import type { Node } from '../../syntax/node.js';
import type { Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import type { PythonFile } from '../api/file.js';
import type { Finding } from '../api/finding.js';
import type { Rewrite } from '../api/rewrite.js';
import { PlannedFix, RejectedFix } from '../apply/planned-fix.js';
import type { Stopwatch } from '../record/stopwatch.js';
import type { Hits, Search } from './candidates.js';
import { riskOfFix } from './fix-risks.js';
import { Suppressions } from './suppressions.js';

/** The searches that are on, and worth trying on a text or on some ranges of it. */
export type Searches = (source: Source, within?: readonly Range[]) => readonly Search[];

export interface Occurrence {
  rewrite: Rewrite;
  node: Node;
  level: Finding['level'] | 'dropped';
  message?: string;
  gone?: string;
  edits?: Finding['edits'];
  /** What the rewrite looked at. */
  candidate?: Node;
  fix?: PlannedFix;
}

// Far above what any rewrite takes on a file of the largest size allowed.
const MAX_MILLISECONDS_PER_REWRITE = 20_000;

/** `f"{x=}"` prints its own source. */
function isEchoed(node: Node): boolean {
  if (!node.source.isInString(node.start)) return false;
  for (let field = node.ancestor('interpolation'); field; field = field.ancestor('interpolation')) {
    if (field.token('=')) return true;
  }
  return false;
}

function failed(error: unknown, rewrite: Rewrite, node: Node): Occurrence {
  const reason = error instanceof Error ? error.message : String(error);
  const message = error instanceof RejectedFix ? reason : `the rewrite failed: ${reason}`;
  return { rewrite, node, level: 'dropped', message };
}

function runSearch(search: Search, hits: Hits, file: PythonFile): Occurrence[] {
  const { rewrite, visitor } = search;
  const occurrences: Occurrence[] = [];
  const deadline = performance.now() + MAX_MILLISECONDS_PER_REWRITE;
  for (const node of search.nodesAt(hits, file)) {
    if (!visitor.looksAt.everywhere && isEchoed(node)) continue;
    try {
      if (performance.now() > deadline)
        throw new RejectedFix('it was cut off for taking too long on this file');
      for (const finding of [visitor.check(node, file) ?? []].flat()) {
        const { at = node, level, message, gone = rewrite.gone, edits } = finding;
        if (at === node || visitor.looksAt.everywhere || !isEchoed(at))
          occurrences.push({ rewrite, node: at, level, message, gone, edits, candidate: node });
      }
    } catch (error) {
      if (error instanceof RejectedFix) return [failed(error, rewrite, node)];
      occurrences.push(failed(error, rewrite, node));
    }
  }
  return occurrences;
}

export function scan(
  searches: Searches,
  file: PythonFile,
  stopwatch: Stopwatch,
  within?: readonly Range[],
): Occurrence[] {
  return searches(file.source, within).flatMap((search) => {
    const hits = search.hitsIn(file.source, within);
    if (!hits) return [];
    return stopwatch.time(`rewrite:${search.rewrite.id}`, () => runSearch(search, hits, file));
  });
}

function withPlannedFix(occurrence: Occurrence, file: PythonFile): Occurrence {
  const { rewrite, node, level, edits, candidate = node } = occurrence;
  if (!edits || level === 'manual') return occurrence;
  try {
    const fix = new PlannedFix(edits, node, file);
    const risk = level === 'safe' && !fix.isEmpty && riskOfFix(fix, candidate, rewrite, file);
    return risk ? { ...occurrence, fix, level: 'unsafe', message: risk } : { ...occurrence, fix };
  } catch (error) {
    return { ...occurrence, ...failed(error, rewrite, node) };
  }
}

/** Fixes each one's edits, and leaves out those that change nothing or that a comment spares. */
export function withPlannedFixes(
  occurrences: readonly Occurrence[],
  file: PythonFile,
): Occurrence[] {
  const suppressions = Suppressions.in(file);
  return occurrences
    .map((occurrence) => withPlannedFix(occurrence, file))
    .filter(
      ({ fix, node, rewrite }) =>
        !fix?.isEmpty &&
        !suppressions.covers(fix?.claims ?? [{ start: node.start, end: node.start + 1 }], rewrite),
    );
}
