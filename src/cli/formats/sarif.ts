import { CUSTOM_FAMILY } from '../../engine/catalogue.js';
import type { Lines } from '../../engine/record/result.js';
import type { Report } from '../../report/report.js';

/** SARIF 2.1.0, as GitHub's code scanning takes it. Lines are those of the files before cleaning. */
export function formatSarif(report: Report, version: string): string {
  const indices = new Map(report.rewrites.map(({ id }, index) => [id, index]));
  const rewriteOf = (id: string): Report['rewrites'][number] | undefined =>
    report.rewrites[indices.get(id) ?? -1];
  const result = (
    ruleId: string,
    level: string,
    text: string,
    path: string,
    lines: Lines,
  ): object => ({
    ruleId,
    ruleIndex: indices.get(ruleId),
    level,
    message: { text },
    locations: [locationOf(path, lines)],
  });

  const results = report.files.flatMap(({ path, changes, notices }) => [
    ...changes.map(({ key, old }) =>
      result(
        key.rewrite,
        'warning',
        `${rewriteOf(key.rewrite)?.why ?? ''} "pycleaner clean --write" changes this.`,
        path,
        old,
      ),
    ),
    ...notices.map(({ rewrite, level, message, old }) => {
      const manualLevel = rewriteOf(rewrite)?.family === CUSTOM_FAMILY ? 'error' : 'warning';
      return result(rewrite, level === 'manual' ? manualLevel : 'note', message, path, old);
    }),
  ]);
  const rules = report.rewrites.map(({ id, family, why }) => ({
    id,
    shortDescription: { text: why },
    fullDescription: { text: why },
    help: { text: `${why} "pycleaner explain ${id}" tells more.` },
    properties: { tags: [family] },
  }));
  const toolExecutionNotifications = [
    ...report.notes.map((text) => ({ level: 'note', message: { text } })),
    ...report.skipped.map(({ path, cause }) => ({
      level: 'note',
      message: { text: `Skipped: ${cause}` },
      locations: [locationOf(path)],
    })),
  ];
  const run = {
    tool: { driver: { name: 'pycleaner', version, rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results,
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })}\n`;
}

function locationOf(path: string, lines?: Lines): object {
  const artifactLocation = { uri: path.split('/').map(encodeURIComponent).join('/') };
  const region = lines && { startLine: lines.start, endLine: Math.max(lines.start, lines.end) };
  return { physicalLocation: { artifactLocation, region } };
}
