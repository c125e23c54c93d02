import type { Change, Lines } from '../../engine/record/result.js';
import { code, codeBlock, count, fitLines, paragraphs } from './markdown.js';

/** Each follows "I changed nothing: ". */
export const REFUSALS = {
  wholeFile: 'this command needs a line, and the comment is on the whole file.',
  notPython: 'this is not a Python file on the branch.',
  commitGone: 'the commit that you commented on is gone. Please comment again on the latest one.',
  outdated:
    'these lines have changed since the commit that you commented on. Please comment again on the latest one.',
  removedLine: 'this line is not in the new file. Please comment on the side of the new code.',
  bothSides: 'the selection ends in the old code. Please select lines of the new code.',
  noChange: 'none of my changes is on this line.',
  editedSince: 'later edits are in the way, and taking the change back would overwrite them.',
  changedByOtherComment: 'another comment of this review changed the same line.',
  cannotSingleOut: 'I could not separate this change from the others. `skip this file` will work.',
};

export const severalRewrites = (ids: string[]): string =>
  `several rewrites changed this. Pick one in the conversation: ${ids.map((id) => code(`/skip ${id}`)).join(', ')}.`;

export const refused = (reason: string): string => `I changed nothing: ${reason}`;

const linesName = ({ start, end }: Lines): string =>
  end > start ? `lines ${start} to ${end}` : `line ${start}`;

export const deleted = (lines: Lines): string => `Deleted ${linesName(lines)}.`;
export const commentedOut = (lines: Lines): string => `Commented out ${linesName(lines)}.`;
export const aligned = (lines: Lines): string => `Aligned the arguments in ${linesName(lines)}.`;

export const usedElsewhere = (name: string): string =>
  `Another file still takes ${code(name)} from this one.`;

export function tookBack(ids: string[], meant: number, actual: number): string {
  const what = `${actual > 1 ? count(actual, 'change') : 'the change'} by ${ids.map(code).join(', ')}`;
  const twins = actual > meant ? ' That includes identical lines in the same scope.' : '';
  return `Took back ${what}, and noted it under \`keep\` in the config.${twins}`;
}

export const skippedFile = (path: string, changes: number): string =>
  `Took back ${count(changes, 'change')}, and the config now excludes ${code(path)}.`;

export const SORRY = 'Sorry about that.';
export const OWN_RULE = 'The rule is from your own config, so I filed no bug report.';
export const HOW_TO_REPORT =
  'This app has nowhere to file bug reports. Please send this to whoever runs it:';

export const reported = (url: string, withCode: boolean): string =>
  `Reported in ${url}${withCode ? '' : ', without the code or name of this private repository'}.`;

export function bugTitle(changes: readonly Change[]): string {
  const ids = [...new Set(changes.map(({ key }) => key.rewrite))];
  return `Bad change by ${ids.join(', ')}`.slice(0, 200);
}

export function bugDetails(changes: readonly Change[], version: string, withCode: boolean): string {
  const entries = changes.map(({ key, before, after }) =>
    paragraphs(
      `Rewrite ${code(key.rewrite)}, pycleaner ${version}.`,
      withCode &&
        `Before:\n\n${codeBlock(before, 'python')}\n\nAfter:\n\n${codeBlock(after, 'python')}`,
    ),
  );
  const spaced = [...new Set(entries)].map((entry) => `${entry}\n`);
  return fitLines(spaced, 50_000).trimEnd();
}

export const bugOrigin = (pullUrl: string | undefined): string =>
  pullUrl
    ? `A reviewer said "bad bot" in ${pullUrl}.`
    : 'A reviewer said "bad bot" in a private repository, so the code is withheld.';
