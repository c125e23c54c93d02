import { posix } from 'node:path';
import type { Report } from '../report/report.js';

export function withPrefix(report: Report, prefix: string): Report {
  const moved = <Entry extends { path: string }>(entry: Entry): Entry => ({
    ...entry,
    path: posix.join(prefix, entry.path),
  });
  return {
    ...report,
    projects: report.projects.map((project) => ({
      ...project,
      folder: posix.join(prefix, project.folder),
    })),
    files: report.files.map(moved),
    skipped: report.skipped.map(moved),
  };
}

export function mergeReports(reports: readonly Report[]): Report {
  const rewrites = new Map(
    reports.flatMap((report) => report.rewrites).map((rewrite) => [rewrite.id, rewrite]),
  );
  return {
    projects: reports.flatMap((report) => report.projects),
    fileCount: reports.reduce((sum, report) => sum + report.fileCount, 0),
    files: reports.flatMap((report) => report.files),
    skipped: reports.flatMap((report) => report.skipped),
    rewrites: [...rewrites.values()],
    notes: [...new Set(reports.flatMap((report) => report.notes))],
  };
}
