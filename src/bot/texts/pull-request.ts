import type { Report } from '../../report/report.js';
import type { Proposal } from '../branch/cleaning.js';
import { HELP } from './help.js';
import { count, folded, paragraphs } from './markdown.js';
import {
  assumedWarning,
  noticesSection,
  rewritesSection,
  skippedSection,
  tally,
  targetsSection,
} from './report.js';

export const TITLE = 'Clean up deprecated Python code';

export function pullRequestBody({ report, files, postponed }: Proposal, closes?: number): string {
  const tallies = tally(report, files);
  const changes = tallies.reduce((sum, each) => sum + each.changes, 0);
  const promise = tallies.some(({ unsafe }) => unsafe)
    ? 'Those marked unsafe were asked for in the config, and deserve a look.'
    : 'They keep the behaviour of the code on the versions below.';
  return paragraphs(
    changes > 0
      ? `This makes ${count(changes, 'change')} in ${count(files.length, 'file')}. ${promise}`
      : 'No rewrite is left here. Merge this to keep what reviews have decided.',
    closes !== undefined && `Closes #${closes}.`,
    assumedWarning(report),
    postponed > 0 &&
      `To stay within \`max-files\`, ${count(postponed, 'more file')} will follow once this is merged.`,
    rewritesSection(tallies),
    targetsSection(report),
    noticesSection(report, files),
    skippedSection(report),
    folded('Commands', HELP),
  );
}

export function nothingToClean(report: Report): string {
  const offersUnsafe = report.files.some(({ notices }) =>
    notices.some((n) => n.level === 'unsafe'),
  );
  return paragraphs(
    `There is nothing to clean in the ${count(report.fileCount, 'Python file')} that I looked at.`,
    assumedWarning(report),
    targetsSection(report),
    noticesSection(report, []),
    offersUnsafe &&
      '`/apply` works only in a pull request. Here, list the rewrite under `unsafe` in `.github/pycleaner.yml`.',
    skippedSection(report),
  );
}
