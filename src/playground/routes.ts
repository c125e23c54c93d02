import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import type { Catalogue } from '../engine/catalogue.js';
import { RateLimit } from '../http/rate-limit.js';
import { HttpError, readBody, type Reply, type Routes } from '../http/server.js';
import { cleanAttempt, readAttempt } from './attempt.js';
import { listRewrites } from './listed-rewrites.js';

export const PLAYGROUND_PATH = '/playground';

const REQUESTS_A_MINUTE = 120;
const AT_ONCE = 2;
const LARGEST_BODY = 1024 * 1024;

// The editor writes its own style elements. No script runs but ours, and nothing is fetched from elsewhere.
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const json = (value: unknown): Reply => ({
  status: 200,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(value),
});

/** A file that the build put beside the program. */
async function asset(name: string, type: string): Promise<Reply> {
  const body = await readFile(new URL(`playground/${name}`, import.meta.url));
  return {
    status: 200,
    body,
    headers: { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY },
  };
}

export async function playgroundRoutes(catalogue: Catalogue): Promise<Routes> {
  const [page, script, styles] = await Promise.all([
    asset('index.html', 'text/html'),
    asset('app.js', 'text/javascript'),
    asset('app.css', 'text/css'),
  ]);
  const rewrites = json(listRewrites(catalogue));
  const rateLimit = new RateLimit(REQUESTS_A_MINUTE);
  let running = 0;

  const clean = async (request: IncomingMessage): Promise<Reply> => {
    // Another site's page cannot send this type without a permission that is never given.
    if (!request.headers['content-type']?.startsWith('application/json'))
      throw new HttpError(415, 'Send application/json.');
    rateLimit.admit(request.socket.remoteAddress ?? '');
    const attempt = readAttempt(
      await readBody(request, LARGEST_BODY, 'The request is over the limit of 1 MB.'),
    );
    if (running >= AT_ONCE)
      throw new HttpError(503, 'The playground is busy.', { 'retry-after': '1' });
    running += 1;
    try {
      return json(await cleanAttempt(attempt, catalogue));
    } finally {
      running -= 1;
    }
  };

  return {
    [`GET ${PLAYGROUND_PATH}`]: () => page,
    [`GET ${PLAYGROUND_PATH}/app.js`]: () => script,
    [`GET ${PLAYGROUND_PATH}/app.css`]: () => styles,
    [`GET ${PLAYGROUND_PATH}/rewrites`]: () => rewrites,
    [`POST ${PLAYGROUND_PATH}/clean`]: clean,
  };
}
