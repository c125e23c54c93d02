import { Octokit } from '@octokit/rest';
import type { Probot } from 'probot';
import type { Credentials } from '../../git/remote.js';
import { hasStatus, isPassingFault, persist } from './faults.js';

const CALL_TIMEOUT_MS = 30_000;
// Other POSTs create something each time; `createOnce` repeats those.
const REPEATABLE_POST = /\/(reactions|labels)$/;

type Permission = 'metadata' | 'contents' | 'issues' | 'pull_requests';

/** What a token may do. Without `repositories` or `repository_ids` it covers the installation. */
export interface TokenScope {
  installation_id: number;
  repository_ids?: number[];
  repositories?: string[];
  permissions: Partial<Record<Permission, 'read' | 'write'>>;
}

export interface Connection {
  api: Octokit;
  credentials: Credentials;
}

/** The installation is gone or suspended, or does not include the repository. */
export class NoAccess extends Error {}

export const callOptions = (signal: AbortSignal): { signal: AbortSignal } => ({
  signal: AbortSignal.any([signal, AbortSignal.timeout(CALL_TIMEOUT_MS)]),
});

/** A client, and credentials for git, that can do no more than the scope allows. */
export async function connect(
  app: Probot,
  scope: TokenScope,
  signal: AbortSignal,
): Promise<Connection> {
  const asApp = await app.auth();
  let token: string | undefined;
  const credentials: Credentials = {
    token: async () => (token ??= await createToken(app, scope, signal)),
    discard: () => (token = undefined),
  };
  await credentials.token();

  const ignore = (): void => undefined;
  const api = new Octokit({
    baseUrl: asApp.request.endpoint.DEFAULTS.baseUrl,
    userAgent: 'pycleaner',
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
  });
  api.hook.wrap('request', (request, options) => {
    const repeatable = options.method !== 'POST' || REPEATABLE_POST.test(options.url);
    let refusals = 0;
    return persist(
      signal,
      async () => {
        // Inner hooks are bound to this very object, so it is changed in place.
        options.headers.authorization = `token ${await credentials.token()}`;
        options.request = { ...options.request, ...callOptions(signal) };
        return request(options);
      },
      (error) => {
        if (!hasStatus(error, 401)) return repeatable && isPassingFault(error);
        // A new token can be refused for a moment; one that is refused twice has expired.
        if (++refusals === 2) credentials.discard();
        return true;
      },
    );
  });
  return { api, credentials };
}

async function createToken(app: Probot, scope: TokenScope, signal: AbortSignal): Promise<string> {
  const { apps } = (await app.auth()).rest;
  try {
    const { data } = await persist(signal, () =>
      apps.createInstallationAccessToken({ ...scope, request: callOptions(signal) }),
    );
    return data.token;
  } catch (error) {
    const lacksPermission = error instanceof Error && /permissions requested/.test(error.message);
    if (lacksPermission || !hasStatus(error, 403, 404, 422)) throw error;
    throw new NoAccess('The app has no access to the repository.', { cause: error });
  }
}
