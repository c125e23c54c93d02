// Probot's own route answers 202 after 9 s whatever happens next, so GitHub would never learn that
// a job was not stored. This one answers only when it knows.
import type { IncomingMessage } from 'node:http';
import type { Logger } from 'pino';
import type { Probot } from 'probot';
import { z } from 'zod';
import { HttpError, readBody, type Reply, type Routes } from '../http/server.js';
import type { Metrics } from './metrics.js';

export const WEBHOOK_PATH = '/api/github/webhooks';

/** GitHub sends nothing larger. */
const LARGEST_PAYLOAD = 25 * 1024 * 1024;

const deliveryHeaders = z.object({
  'x-github-delivery': z.string().max(200),
  'x-github-event': z.string().max(200),
  'x-hub-signature-256': z.string().min(1),
});
const subject = z.object({
  action: z.string().optional(),
  repository: z.object({ full_name: z.string() }).nullish(),
});

export function webhookRoute(app: Probot, metrics: Metrics, log: Logger): Routes {
  return {
    [`POST ${WEBHOOK_PATH}`]: async (request) => {
      const stopTimer = metrics.webhookSeconds.startTimer();
      try {
        const reply = await receive(app, request, log);
        stopTimer({ status: reply.status });
        return reply;
      } catch (error) {
        stopTimer({ status: error instanceof HttpError ? error.status : 500 });
        throw error;
      }
    },
  };
}

async function receive(app: Probot, request: IncomingMessage, log: Logger): Promise<Reply> {
  const headers = deliveryHeaders.safeParse(request.headers).data;
  if (!headers)
    throw new HttpError(
      400,
      'A webhook needs the X-GitHub-Delivery, X-GitHub-Event and X-Hub-Signature-256 headers.',
    );
  const {
    'x-github-delivery': id,
    'x-github-event': name,
    'x-hub-signature-256': signature,
  } = headers;

  const payload = await readBody(request, LARGEST_PAYLOAD, 'A webhook may be 25 MB at most.');
  if (!payload || !(await app.webhooks.verify(payload, signature))) {
    log.warn({ delivery: id }, 'Webhook refused: its signature does not match WEBHOOK_SECRET');
    throw new HttpError(400, 'The signature does not match.');
  }
  const { action, repository } = readSubject(payload);
  const fields = { delivery: id, event: name, action, repository: repository?.full_name };
  try {
    await app.webhooks.verifyAndReceive({ id, name, payload, signature });
  } catch {
    // Probot has logged the cause.
    log.error(fields, 'Webhook not stored');
    throw new HttpError(500, 'The event could not be stored.');
  }
  log.info(fields, 'Webhook received');
  return { status: 200, body: 'ok\n' };
}

function readSubject(payload: string): z.infer<typeof subject> {
  try {
    return subject.parse(JSON.parse(payload));
  } catch {
    throw new HttpError(400, 'The body is not the JSON of an event.');
  }
}
