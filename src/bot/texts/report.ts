// The parts of a report, each as Markdown. Together their rooms stay under GitHub's 65,536 characters.
import type { Notice } from '../../engine/record/result.js';
import type { FileReport, Report } from '../../report/report.js';
import type { ProjectTargets, TargetVersion } from '../../targets/target-version.js';
import { code, fitLines, folded, paragraphs, prose, tableHead, tableRow } from './markdown.js';

const ROOM = { targets: 5000, notes: 4000, rewrites: 20_000, notices: 11_000, skipped: 6000 };
const SHOWN_EACH = 8;

interface Tally {
  id: string;
  why: string;
  changes: number;
  files: number;
  unsafe: boolean;
}

/** The rewrites that changed these files, the busiest first. */
export function tally(report: Report, files: readonly FileReport[]): Tally[] {
  return report.rewrites
    .map(({ id, why }) => {
      const byFile = files.map(({ changes }) => changes.filter(({ key }) => key.rewrite === id));
      const all = byFile.flat();
      const unsafe = all.some(({ level }) => level === 'unsafe');
      return { id, why, unsafe, changes: all.length, files: byFile.filter((own) => own[0]).length };
    })
    .filter(({ changes }) => changes > 0)
    .sort((one, other) => other.changes - one.changes || one.id.localeCompare(other.id));
}

export function rewritesSection(tallies: Tally[]): string | false {
  const rows = tallies.map(({ id, why, changes, files, unsafe }) =>
    tableRow([code(id) + (unsafe ? ' (unsafe)' : ''), `${changes}`, `${files}`, prose(why)]),
  );
  const head = tableHead('Rewrite', 'Changes', 'Files', 'Why');
  return rows.length > 0 && `### Changes\n\n${head}\n${fitLines(rows, ROOM.rewrites)}`;
}

export function targetsSection({ projects, notes }: Report): string {
  const lines = projects.flatMap((project) => targetLines(project, projects.length > 1));
  const noted = notes.map((note) => `- ${prose(note)}`);
  return paragraphs(
    '### Targets',
    fitLines(lines, ROOM.targets),
    noted.length > 0 && `Notes:\n\n${fitLines(noted, ROOM.notes)}`,
  );
}

function targetLines({ folder, python, libraries }: ProjectTargets, several: boolean): string[] {
  const line = (name: string, { version, source }: TargetVersion): string => {
    const where = several || folder !== '.' ? ` in ${code(folder)}` : '';
    const origin = source ? `from ${code(source)}` : '**assumed**, as none is declared';
    return `- ${prose(`${name} ${version}`)} and later${where}, ${origin}`;
  };
  return [line('Python', python), ...Object.entries(libraries).map((entry) => line(...entry))];
}

export function assumedWarning({ projects }: Report): string | false {
  const assumed = projects.find(({ python }) => python.source === undefined);
  if (!assumed) return false;
  return (
    `> [!WARNING]\n> No oldest Python is declared, so **Python ${assumed.python.version} is assumed**. ` +
    'If that is wrong, set `requires-python` in `pyproject.toml` or `python` in `.github/pycleaner.yml`.'
  );
}

/** Line numbers are those of the new text in the `changed` files, and of the old elsewhere. */
export function noticesSection(report: Report, changed: readonly FileReport[]): string | false {
  const cleaned = new Set(changed.map(({ path }) => path));
  const listed = (levels: Notice['level'][], advice: (id: string) => string): string[] => {
    const byRewrite = new Map<string, string[]>();
    for (const { path, notices } of report.files) {
      for (const notice of notices.filter(({ level }) => levels.includes(level))) {
        const place = code(`${path}:${notice[cleaned.has(path) ? 'new' : 'old'].start}`);
        const lines = byRewrite.get(notice.rewrite) ?? [];
        lines.push(`  - ${place} ${code(notice.code.slice(0, 100))}: ${prose(notice.message)}`);
        byRewrite.set(notice.rewrite, lines);
      }
    }
    return [...byRewrite].map(([id, lines]) => {
      const rest = lines.length > SHOWN_EACH ? [`  - …and ${lines.length - SHOWN_EACH} more`] : [];
      return [`- ${code(id)}${advice(id)}`, ...lines.slice(0, SHOWN_EACH), ...rest].join('\n');
    });
  };
  const manual = listed(['manual', 'dropped'], () => '');
  const unsafe = listed(['unsafe'], (id) => ` (to make these, comment ${code(`/apply ${id}`)})`);
  return (
    manual.length + unsafe.length > 0 &&
    paragraphs(
      '### Needs a person',
      manual.length > 0 && `Not changed, and yours to mend:\n\n${fitLines(manual, ROOM.notices)}`,
      unsafe.length > 0 &&
        `Not changed, as the result could not be proved the same:\n\n${fitLines(unsafe, ROOM.notices)}`,
    )
  );
}

export function skippedSection({ skipped }: Report): string | false {
  const lines = skipped.map(({ path, cause }) => `- ${code(path)}: ${prose(cause)}`);
  return lines.length > 0 && folded(`Skipped (${lines.length})`, fitLines(lines, ROOM.skipped));
}
