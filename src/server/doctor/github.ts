import type { ProbotOctokit } from 'probot';
import { z } from 'zod';
import { messageOf } from '../environment.js';
import { readManifest } from '../manifest.js';
import { apiUrl, type Settings } from '../settings.js';
import { WEBHOOK_PATH } from '../webhook-route.js';
import { ok, problem, warning, type Diagnosis } from './diagnosis.js';

const PERMISSIONS_PAGE = `under "Permissions & events" in the app's settings`;

export const appDetails = z.object({
  slug: z.string(),
  html_url: z.string(),
  permissions: z.record(z.string(), z.string()),
  events: z.array(z.string()),
});
type App = z.infer<typeof appDetails>;

const statusOf = (error: unknown): number | undefined =>
  z.object({ status: z.number() }).safeParse(error).data?.status;

export function explainRefusal(error: unknown, settings: Settings): Diagnosis {
  return [401, 404].includes(statusOf(error) ?? 0)
    ? problem(
        `GitHub refused the app's credentials: ${messageOf(error)}`,
        "Check that APP_ID and the private key belong to the same app, and that this machine's clock is right.",
      )
    : problem(
        `Cannot reach ${apiUrl(settings)}: ${messageOf(error)}`,
        'Check the network, GHE_HOST and GHE_PROTOCOL.',
      );
}

function missingPermissions(granted: Record<string, string | undefined>): string[] {
  return Object.entries(readManifest().default_permissions)
    .filter(([name, level]) => ![level, 'write'].includes(granted[name] ?? ''))
    .map(([name, level]) => `${name}: ${level}`);
}

export function checkPermissions({ permissions }: App): Diagnosis[] {
  const missing = missingPermissions(permissions);
  if (missing.length === 0) return [ok('The app has all that it needs.')];
  return [problem(`The app lacks ${missing.join(', ')}.`, `Grant that ${PERMISSIONS_PAGE}.`)];
}

export function checkEvents({ events }: App): Diagnosis[] {
  const missing = readManifest().default_events.filter((event) => !events.includes(event));
  if (missing.length === 0) return [ok('The app is subscribed to all that it needs.')];
  return [
    problem(
      `The app is not subscribed to ${missing.join(', ')}.`,
      `Subscribe ${PERMISSIONS_PAGE}.`,
    ),
  ];
}

export async function checkInstallations(github: ProbotOctokit, app: App): Promise<Diagnosis[]> {
  const installations = await github.paginate(github.rest.apps.listInstallations, {
    per_page: 100,
  });
  if (installations.length === 0)
    return [
      warning(
        'The app is not installed anywhere.',
        `Install it at ${app.html_url}/installations/new`,
      ),
    ];
  const behind = installations.filter(
    ({ permissions }) =>
      missingPermissions(permissions).length > missingPermissions(app.permissions).length,
  );
  return [
    ok(`${installations.length} in all.`),
    ...behind.map(({ id, html_url }) =>
      warning(
        `Installation ${id} has not accepted the app's permissions.`,
        `Its owner can do so at ${html_url}`,
      ),
    ),
  ];
}

export async function checkWebhook(github: ProbotOctokit): Promise<Diagnosis[]> {
  const { url, content_type } = (await github.rest.apps.getWebhookConfigForApp()).data;
  const setUrl = `In the app's settings, set the webhook URL to this server's address followed by ${WEBHOOK_PATH}.`;
  if (!url) return [problem('The app has no webhook URL.', setUrl)];
  if (content_type === 'form')
    return [problem('Webhooks are sent as forms.', 'Set their content type to json.')];

  const findings = [
    url.replace(/\/$/, '').endsWith(WEBHOOK_PATH)
      ? ok(`Sent to ${url}`)
      : warning(`Sent to ${url}, which is right only for a proxy.`, setUrl),
  ];
  const [latest] = (await github.rest.apps.listWebhookDeliveries({ per_page: 1 })).data;
  if (latest && (latest.status_code < 200 || latest.status_code >= 300)) {
    const remedy =
      latest.status_code === 400
        ? "Make WEBHOOK_SECRET the same as the secret in the app's settings."
        : 'Check that `pycleaner serve` is running and that GitHub can reach it. It asks for missed events when it starts.';
    findings.push(warning(`The latest delivery failed: ${latest.status}`, remedy));
  }
  return findings;
}

export async function checkBugRepository(
  github: ProbotOctokit,
  name: string,
): Promise<Diagnosis[]> {
  const [owner = '', repo = ''] = name.split('/');
  try {
    await github.rest.apps.getRepoInstallation({ owner, repo });
    return [ok(`Reports go to ${name}.`)];
  } catch (error) {
    if (statusOf(error) !== 404) throw error;
    return [
      problem(
        `The app is not installed on ${name}.`,
        'Install it there, or change BUG_REPOSITORY.',
      ),
    ];
  }
}
