import { createRequire } from 'node:module';
import { z } from 'zod';
import type { Change } from '../../engine/record/result.js';
import { callOptions, connect } from '../github/connection.js';
import { optional, persist, unless } from '../github/faults.js';
import { openIssueOnce } from '../github/messages.js';
import { addressOf } from '../github/repository.js';
import { digest } from '../markers.js';
import type { Session } from '../session.js';
import type { TaskOf } from '../tasks.js';
import { paragraphs } from '../texts/markdown.js';
import * as texts from '../texts/review.js';

const manifest: unknown = createRequire(import.meta.url)('pycleaner/package.json');
const { version } = z.object({ version: z.string() }).parse(manifest);

/** Files one issue for a review's "bad bot" comments. Gives what to add to the reply of each. */
export async function reportBugs(
  session: Session,
  { number, reviewId }: TaskOf<'review'>,
  faulty: Change[],
): Promise<(changes: Change[]) => string> {
  const { repository, services } = session;
  // A team's own rule is not our bug, and even its id may be private.
  const builtIn = new Set(services.catalogue.rewrites.map(({ id }) => id));
  const ours = (changes: Change[]): Change[] =>
    changes.filter(({ key }) => builtIn.has(key.rewrite));

  const open = !repository.private;
  const origin = texts.bugOrigin(open ? `${repository.html_url}/pull/${number}` : undefined);
  const title = texts.bugTitle(ours(faulty));
  const body = paragraphs(origin, texts.bugDetails(ours(faulty), version, open));
  const key = `bug-${digest([repository.id, reviewId])}`;
  const url =
    ours(faulty).length > 0 &&
    (await optional(session, 'file in BUG_REPOSITORY', fileIssue(session, key, { title, body })));

  return (changes) => {
    if (ours(changes).length === 0) return texts.OWN_RULE;
    if (url) return texts.reported(url, open);
    return paragraphs(texts.HOW_TO_REPORT, texts.bugDetails(ours(changes), version, true));
  };
}

async function fileIssue(
  { services: { app, bugRepository }, bot, signal }: Session,
  key: string,
  issue: { title: string; body: string },
): Promise<string | undefined> {
  if (!bugRepository) return undefined;
  const at = addressOf(bugRepository);
  const { apps } = (await app.auth()).rest;
  const installation = await unless(
    [404],
    persist(signal, () => apps.getRepoInstallation({ ...at, request: callOptions(signal) })),
  );
  if (!installation) throw new Error('The app is not installed there.');
  const scope = { installation_id: installation.data.id, repositories: [at.repo] };
  const { api } = await connect(app, { ...scope, permissions: { issues: 'write' } }, signal);
  const url = await openIssueOnce({ api, at, bot, signal }, key, issue);
  if (!url) throw new Error('Its issues are turned off.');
  return url;
}
