import type { Octokit } from '@octokit/rest';
import type { Probot } from 'probot';
import { decodeText } from '../../files/text.js';
import { ConfigError, type ConfigOptions, type SharedConfig } from '../../project/index.js';
import { connect, NoAccess } from '../github/connection.js';
import { unless } from '../github/faults.js';
import { addressOf, type Repository } from '../github/repository.js';

export const SHARED_CONFIG_FILES = ['.github/pycleaner.yml', '.github/pycleaner.yaml'];

export type Dependent = Pick<Repository, 'full_name' | 'html_url'>;

export const fallbackOf = ({ full_name }: Dependent): string =>
  `${addressOf(full_name).owner}/.github`;

/** What `extends` names, as `owner/repo`, if it has the dependent's host and owner. Nothing else is read. */
export function sharedRepositoryName(name: string, dependent: Dependent): string | undefined {
  const { host } = new URL(dependent.html_url);
  const prefixes = [`https://${host}/`, `http://${host}/`, `git@${host}:`, `ssh://git@${host}/`];
  const prefix = prefixes.find((each) => name.startsWith(each)) ?? '';
  const path = name.slice(prefix.length).replace(/(\.git)?\/?$/, '');
  const [, owner = '', repo = ''] = /^([\w.-]+)\/([\w.-]+)$/.exec(path) ?? [];
  const sameOwner = owner.toLowerCase() === addressOf(dependent.full_name).owner.toLowerCase();
  return sameOwner && !/^\.\.?$/.test(repo) ? path : undefined;
}

/** The first of these files that the repository has on its default branch. */
export async function readFirst(
  api: Octokit,
  fullName: string,
  paths: readonly string[],
): Promise<SharedConfig | undefined> {
  for (const path of paths) {
    // A repository that GitHub has blocked answers 403 or 451, and must not hold up the others.
    const reading = api.rest.repos.getContent({ ...addressOf(fullName), path });
    const reply = await unless([403, 404, 451], reading);
    if (!reply || Array.isArray(reply.data) || reply.data.type !== 'file') continue;
    const source = `${fullName}:${path}`;
    if (reply.data.encoding !== 'base64') {
      throw new ConfigError({ file: source, cause: 'is larger than the limit of 1 MB' });
    }
    return { source, text: decodeText(Buffer.from(reply.data.content, 'base64')) };
  }
  return undefined;
}

/** Lets a repository extend the config of another in the same installation. Each is read once. */
export function sharedConfigOptions(
  app: Probot,
  installation_id: number,
  dependent: Repository,
  signal: AbortSignal,
): ConfigOptions {
  const load = async (fullName: string): Promise<SharedConfig | undefined> => {
    const at = addressOf(fullName);
    const permissions = { contents: 'read' } as const;
    try {
      const scope = { installation_id, repositories: [at.repo], permissions };
      const { api } = await connect(app, scope, signal);
      const shared = await readFirst(api, fullName, SHARED_CONFIG_FILES);
      if (!shared || dependent.private) return shared;
      return { ...shared, confidential: (await api.rest.repos.get(at)).data.private };
    } catch (error) {
      if (error instanceof NoAccess) return undefined;
      throw error;
    }
  };

  const loaded = new Map<string, SharedConfig | undefined>();
  return {
    fallback: fallbackOf(dependent),
    async loadExtended(name) {
      const fullName = sharedRepositoryName(name, dependent);
      if (fullName === undefined) return undefined;
      if (!loaded.has(fullName)) loaded.set(fullName, await load(fullName));
      return loaded.get(fullName);
    },
  };
}
