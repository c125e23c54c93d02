import type { RewriteSummary } from '../../engine/catalogue.js';
import { followsPython } from '../../engine/catalogue.js';
import type { Notice } from '../../engine/record/result.js';
import type { FileReport, Report } from '../../report/report.js';
import type { ProjectTargets, TargetVersion } from '../../targets/target-version.js';
import { plural, printable, type Colors } from '../terminal.js';
import { readableHunks } from './readable-diff.js';

const HEADINGS: Record<Notice['level'], string> = {
  manual: 'Needs a person:',
  unsafe: 'Not proved safe (--unsafe makes these changes):',
  dropped: 'Held back:',
};

/** Old code has thousands of optional changes, which would bury the few that a release forces. */
const OPTIONAL_NOTICES_PER_REWRITE = 20;

/** The summary comes last, where it stays on the screen. */
export function* formatText(report: Report, colors: Colors, written: boolean): Generator<string> {
  const changed = report.files.filter(({ hunks }) => hunks);
  for (const file of changed)
    yield written ? `Cleaned ${printable(file.path)}\n` : formatDiff(file, colors);
  if (written && changed.length > 0) yield '\n';

  const sections = [
    ...Object.entries(HEADINGS).map(([level, heading]) =>
      section(colors.bold(heading), noticeLines(report, level, written)),
    ),
    section(colors.bold('Changes:'), changeLines(report)),
    section(colors.bold('Targets:'), report.projects.map(targetLine)),
    ...report.notes.map((note) => `${colors.yellow(`Note: ${printable(note)}`)}\n\n`),
  ];
  yield `${sections.join('')}${colors.bold(verdict(report, changed, written))}\n`;
}

function formatDiff(file: FileReport, colors: Colors): string {
  const path = printable(file.path);
  const hunks = printable((readableHunks(file) ?? '').replace(/\r\n/g, '\n'));
  const painted = colors.isColorSupported
    ? hunks.replace(/^[-+@].*/gm, (line) =>
        (line[0] === '-' ? colors.red : line[0] === '+' ? colors.green : colors.cyan)(line),
      )
    : hunks;
  return `${colors.bold(`--- a/${path}`)}\n${colors.bold(`+++ b/${path}`)}\n${painted}\n`;
}

function section(heading: string, lines: readonly string[]): string {
  return lines.length === 0
    ? ''
    : `${heading}\n${printable(lines.map((line) => `  ${line}\n`).join(''))}\n`;
}

function removal(gone: string | undefined, rewrite: RewriteSummary | undefined): string {
  if (gone === undefined || !rewrite) return '';
  return ` (gone in ${followsPython(rewrite.family) ? 'Python ' : ''}${gone})`;
}

/** What a release removes comes first. */
function noticeLines(report: Report, level: string, written: boolean): string[] {
  const rewrites = new Map(report.rewrites.map((rewrite) => [rewrite.id, rewrite]));
  const entries = report.files.flatMap(({ path, notices }) =>
    notices
      .filter((notice) => notice.level === level)
      .map((notice) => {
        const rewrite = rewrites.get(notice.rewrite);
        const gone = removal(notice.gone ?? rewrite?.gone, rewrite);
        const line = (written ? notice.new : notice.old).start;
        return {
          id: notice.rewrite,
          urgent: gone !== '',
          text: `${path}:${line}: ${notice.rewrite}: ${notice.message}${gone}`,
        };
      }),
  );
  const optionalCounts = new Map<string, number>();
  const shown = entries.filter(({ id, urgent }) => {
    if (urgent || level !== 'unsafe') return true;
    const count = (optionalCounts.get(id) ?? 0) + 1;
    optionalCounts.set(id, count);
    return count <= OPTIONAL_NOTICES_PER_REWRITE;
  });
  return [
    ...shown.sort((a, b) => Number(b.urgent) - Number(a.urgent)).map(({ text }) => text),
    ...[...optionalCounts]
      .filter(([, count]) => count > OPTIONAL_NOTICES_PER_REWRITE)
      .map(
        ([id, count]) =>
          `${count - OPTIONAL_NOTICES_PER_REWRITE} more of ${id}; --format json lists them all`,
      ),
  ];
}

function changeLines({ files, rewrites }: Report): string[] {
  const counts = new Map<string, number>();
  for (const { key } of files.flatMap(({ changes }) => changes))
    counts.set(key.rewrite, (counts.get(key.rewrite) ?? 0) + 1);
  const idWidth = Math.max(...[...counts.keys()].map((id) => id.length));
  const countWidth = String(Math.max(...counts.values())).length;
  return rewrites
    .filter(({ id }) => counts.has(id))
    .map((rewrite) => {
      const count = String(counts.get(rewrite.id)).padStart(countWidth);
      return `${count}  ${rewrite.id.padEnd(idWidth)}  ${rewrite.why.trim()}${removal(rewrite.gone, rewrite)}`;
    });
}

function targetLine({ folder, python, libraries }: ProjectTargets): string {
  const describe = ([name, { version, source }]: [string, TargetVersion]): string =>
    `${name} ${version}, ${source === undefined ? 'assumed' : `from ${source}`}`;
  const versions = [describe(['Python', python]), ...Object.entries(libraries).map(describe)].join(
    '; ',
  );
  return folder === '.' ? versions : `${folder}: ${versions}`;
}

function verdict({ fileCount }: Report, changed: readonly FileReport[], written: boolean): string {
  if (fileCount === 0) return 'No Python files were found.';
  if (changed.length === 0) return `Nothing to change in ${plural(fileCount, 'file')}.`;
  const changes = plural(
    changed.reduce((sum, file) => sum + file.changes.length, 0),
    'change',
  );
  const where = `${changed.length} of ${plural(fileCount, 'file')}`;
  return written
    ? `Made ${changes} in ${where}.`
    : `Found ${changes} in ${where}. Add --write to make them.`;
}
