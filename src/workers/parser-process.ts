import type { ForkOptions } from 'node:child_process';

/** The app's secrets, and certificates that are slow to load. */
const WITHHELD = /^(PRIVATE_KEY\w*|\w+_SECRET|REDIS_URL|NODE_EXTRA_CA_CERTS)$/;

/** For a child process that parses a repository's files, and talks only to its parent. */
export function parserProcessOptions(): ForkOptions {
  return {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !WITHHELD.test(name))),
  };
}
