import { CONFIG_FILE } from '../config/layers.js';
import type { ConfigOptions, SharedConfig } from '../config/options.js';
import { Checkout } from '../files/checkout.js';
import { redact } from '../git/errors.js';
import { gitUrlsAmong, withClone } from './clone.js';
import { UsageError } from './exit.js';

const FILES = [CONFIG_FILE, '.github/pycleaner.yaml', 'pyproject.toml'];

/** Fetches what `extends` names with the user's own git credentials, once for each name. */
export function sharedConfigLoader(): ConfigOptions['loadExtended'] {
  const fetched = new Map<string, Promise<SharedConfig | undefined>>();
  return (name) => {
    const config = fetched.get(name) ?? fetchConfig(name);
    fetched.set(name, config);
    return config;
  };
}

function gitHubUrlOf(name: string): string | undefined {
  const { GHE_HOST, GHE_PROTOCOL } = process.env;
  const origin = GHE_HOST ? `${GHE_PROTOCOL || 'https'}://${GHE_HOST}` : 'https://github.com';
  return /^\w[\w-]*\/[\w.-]+$/.test(name) ? `${origin}/${name}.git` : undefined;
}

async function fetchConfig(name: string): Promise<SharedConfig | undefined> {
  const [url = gitHubUrlOf(name)] = await gitUrlsAmong([name]);
  if (url === undefined) return undefined;
  try {
    return await withClone(url, async (folder) => {
      const checkout = new Checkout(folder, {});
      for (const file of FILES) {
        const text = checkout.text(file, 'config');
        if (text !== undefined) return { text, source: `${redact(name)}:${file}` };
      }
      return undefined;
    });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(
      `the config extends ${redact(name)}, which could not be fetched: ${error.message}`,
    );
  }
}
