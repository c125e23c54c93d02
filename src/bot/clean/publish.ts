import type { Report } from '../../report/report.js';
import type { Proposal } from '../branch/cleaning.js';
import { createOnce, hasStatus, optional } from '../github/faults.js';
import { commentOnce } from '../github/messages.js';
import { listOurPulls, toPull, type Pull } from '../github/pulls.js';
import { digest, replaceMarker, withMarker, type PullMarker } from '../markers.js';
import type { Session } from '../session.js';
import { pullRequestBody, TITLE } from '../texts/pull-request.js';
import { NOTHING_LEFT } from '../texts/replies.js';

/** A "Run cleaner" issue. */
export interface IssueRequest {
  number: number;
  request: string;
}

/** Of the versions alone: neither a moved declaration nor a patch release is a new target. */
export function targetsDigest({ projects }: Report): string {
  const series = (version: string): string => `${version}.0`.split('.', 2).join('.');
  const versions = projects.map(({ python, libraries }) => {
    const named = Object.entries(libraries).map(
      ([name, each]) => `${name}=${series(each.version)}`,
    );
    return [python.version, ...named.sort()].join();
  });
  return digest([...new Set(versions)].sort());
}

function bodyOf(proposal: Proposal, { request, closes }: PullMarker = {}): string {
  const postponed = proposal.postponed || undefined;
  const marker = { targets: targetsDigest(proposal.report), postponed, request, closes };
  return withMarker(pullRequestBody(proposal, closes), marker);
}

export async function openPull(
  session: Session,
  base: string,
  proposal: Proposal,
  issue: IssueRequest | undefined,
): Promise<Pull> {
  const { api, at, bot, signal } = session;
  const create = async (
    fields: { issue: number } | { title: string; body: string },
  ): Promise<Pull> => {
    const request = { ...at, head: bot.branch, base, ...fields };
    try {
      const draft = proposal.settings.draft ?? false;
      return toPull((await api.rest.pulls.create({ ...request, draft })).data);
    } catch (error) {
      // Some plans have no drafts in private repositories.
      if (!hasStatus(error, 422) || !/draft/i.test(String(error))) throw error;
      return toPull((await api.rest.pulls.create(request)).data);
    }
  };
  const find = async (): Promise<Pull | undefined> =>
    (await listOurPulls(session)).find(({ state }) => state === 'open');
  const once = (fields: Parameters<typeof create>[0]): Promise<Pull> =>
    createOnce(signal, () => create(fields), find);

  // A conversion that was answered with an error may still have happened.
  const converted =
    issue &&
    ((await optional(session, 'convert the issue', once({ issue: issue.number }))) ??
      (await find()));
  const body = bodyOf(proposal, { request: issue?.request, closes: issue?.number });
  const pull = converted ?? (await once({ title: TITLE, body }));
  await updatePull(session, pull, proposal, issue);
  return pull;
}

/** Writes only what differs. Resolves to whether anything did. */
export async function updatePull(
  session: Session,
  pull: Pull,
  proposal: Proposal,
  issue?: IssueRequest,
): Promise<boolean> {
  const { api, at } = session;
  const { labels = [] } = proposal.settings;
  // A converted issue still has its own title and text.
  const converted = pull.marker === undefined;
  if ((converted || pull.labels.length === 0) && labels.length > 0) {
    const request = { ...at, issue_number: pull.number, labels };
    await optional(session, 'add the labels', api.rest.issues.addLabels(request));
  }
  const body = bodyOf(proposal, pull.marker ?? { request: issue?.request });
  if (body === pull.body.replaceAll('\r\n', '\n')) return false;
  const title = converted ? { title: TITLE } : {};
  await api.rest.pulls.update({ ...at, pull_number: pull.number, body, ...title });
  return true;
}

export async function withdrawPull(session: Session, pull: Pull): Promise<void> {
  await commentOnce(session, pull.number, 'withdrawn', NOTHING_LEFT);
  const body = replaceMarker(pull.body, { ...pull.marker, withdrawn: true });
  const update = { ...session.at, pull_number: pull.number, body };
  await session.api.rest.pulls.update({ ...update, state: 'closed' });
}

/** Stops each later push from looking for files that no longer need cleaning. */
export async function forgetPostponed({ api, at }: Session, pull: Pull): Promise<void> {
  const body = replaceMarker(pull.body, { ...pull.marker, postponed: undefined });
  await api.rest.pulls.update({ ...at, pull_number: pull.number, body });
}
