// A review's commit lists the edits that it made, so that they can be made again on other code.
import type { LineCommand } from '../../code-edits/index.js';
import { commitsSince } from '../../git/commits.js';
import type { Span } from '../branch/amend.js';
import { roleOf } from '../branch/commits.js';
import type { Workspace } from '../session.js';
import type { EditPlan } from './edit-plan.js';

const TRAILER = 'Pycleaner-Edit-V1';
const ENTRY = new RegExp(`^${TRAILER}: (delete|comment-out|align) (\\d+)-(\\d+) (\\S+)$`, 'gm');

export interface LoggedReview {
  /** The commit whose lines the edits name. */
  madeOn: string;
  edits: LineCommand[];
}

/** So that it stays on one line, and mentions no one. */
const encodePath = (path: string): string => encodeURIComponent(path).replaceAll('%2F', '/');

export function editLog(edits: readonly EditPlan[]): string {
  return edits
    .map(({ kind, lines, path }) => `${kind} ${lines.start}-${lines.end} ${encodePath(path)}`)
    .map((entry) => `${TRAILER}: ${entry}`)
    .join('\n');
}

/** The reviews that edited a file, oldest first. */
export async function reviewsLogged(
  workspace: Workspace,
  { start, head }: Span,
  path: string,
): Promise<LoggedReview[]> {
  const commits = await commitsSince(workspace.clone, start, head);
  return commits.toReversed().flatMap((commit) => {
    const edits = [...commit.message.matchAll(ENTRY)]
      .filter((entry) => entry[4] === encodePath(path))
      .map(([, kind, first, last]) => ({
        kind: kind as LineCommand['kind'],
        lines: { start: Number(first), end: Number(last) },
      }));
    const [madeOn] = commit.parents;
    return madeOn && edits.length > 0 && roleOf(workspace, commit) ? { madeOn, edits } : [];
  });
}
