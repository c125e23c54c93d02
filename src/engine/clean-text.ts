import type { Ask } from '../index/questions.js';
import { importsIn, packagesOf } from '../index/summary/imports.js';
import type { Libraries } from '../semantics/family.js';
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

export function untouched(skipped?: string, packages: string[] = []): TextResult {
  return { ...(skipped && { skipped }), changes: [], importChanges: [], notices: [], packages };
}

function reasonToSkip(file: PythonFile): string | undefined {
  const { source } = file;
  const line = (position: number): number => source.lines.numberAt(position);
  const { fault } = source;
  if (fault) return `syntax error on line ${line(fault.position)}: ${fault.message}`;
  const old = file.supports({ python: '3.0' }) ? python2Fault(source) : undefined;
  return old && `Python 2 code: on line ${line(old.position)}, ${old.message}`;
}

/** What a cleaner holds for all its files. */
export interface CleanerSetup {
  targets: Targets;
  libraries: Libraries;
  /** The searches of the rewrites that apply with this oldest Python. */
  searchesFor(python: string): SearchIndex;
}

export function cleanText(
  text: string,
  setup: CleanerSetup,
  options: CleanOptions & { ask: Ask },
): TextResult {
  const { path, ask, lineLength = DEFAULT_LINE_LENGTH } = options;
  const stopwatch = new Stopwatch(options.timings);
  const source = stopwatch.time('lex', () => options.sourceOf?.(text) ?? new Source(text));
  const packages = packagesOf(importsIn(source));
  if (asksToBeSkipped(source)) return untouched(undefined, packages);
  const searchesFor =
    (python: string): Searches =>
    (version, within) =>
      setup
        .searchesFor(python)
        .select(version, within)
        .filter((search) => {
          const { rewrite, visitor } = search;
          if (rewrite.appliesTo?.(path) === false) return false;
          if (rewrite.onRequest && !options.unsafe?.includes(rewrite.id)) return false;
          const { reaches } = visitor.looksAt;
          if (!reaches || reaches.some((name) => packages.includes(name))) return true;
          return (
            search.hitsIn(version, within) !== undefined &&
            reaches.some((name) => ask('loadsPackage', path, name))
          );
        });
  const { python } = setup.targets;
  if (!source.quickFault && !searchesFor(python)(source).some((search) => search.hitsIn(source)))
    return untouched(undefined, packages);

  const olderImporter = ask('olderImporterOf', path, python);
  const targets = { ...setup.targets, python: olderImporter?.python ?? python };
  const file = new PythonFile(source, {
    path,
    lineLength,
    targets,
    ask,
    libraries: setup.libraries,
  });
  const skipped = stopwatch.time('parse', () => reasonToSkip(file));
  if (skipped) return untouched(skipped, packages);
  const { file: cleaned, changeLog } = cleanToFixedPoint(
    file,
    searchesFor(targets.python),
    options,
    stopwatch,
  );
  const latest = cleaned.source;
  const remaining = latest.text === text ? undefined : packagesOf(importsIn(latest));
  return {
    packages,
    ...(remaining && {
      text: latest.text,
      droppedPackages: packages.filter((name) => !remaining.includes(name)),
    }),
    ...changeLog.summary(latest),
    ...(olderImporter && { olderImporter }),
  };
}
