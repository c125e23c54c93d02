import type { FileReport, Report } from '../../report/report.js';
import { readableHunks } from './readable-diff.js';

const FORMAT_VERSION = 1;

/** The format of docs/cli.md, a file to a line. Its fields are spelled out, since they are a promise. */
export function* formatJson({
  projects,
  fileCount,
  notes,
  rewrites,
  skipped,
  files,
}: Report): Generator<string> {
  const head = JSON.stringify({
    version: FORMAT_VERSION,
    fileCount,
    projects,
    notes,
    rewrites,
    skipped,
  });
  yield `${head.slice(0, -1)},"files":[`;
  for (const [index, file] of files.entries())
    yield `${index > 0 ? ',' : ''}\n${JSON.stringify(describe(file))}`;
  yield '\n]}\n';
}

function describe(file: FileReport): object {
  return {
    path: file.path,
    changes: file.changes.map((change) => ({
      rewrite: change.key.rewrite,
      level: change.level,
      message: change.message,
      code: change.key.code,
      in: change.key.in,
      old: change.old,
      new: change.new,
      before: change.before,
      after: change.after,
    })),
    notices: file.notices.map((notice) => ({
      rewrite: notice.rewrite,
      level: notice.level,
      message: notice.message,
      gone: notice.gone,
      code: notice.code,
      old: notice.old,
      new: notice.new,
    })),
    diff: readableHunks(file),
  };
}
