import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createJobHandler, registerWebhooks } from '../bot/index.js';
import type { Catalogue } from '../engine/catalogue.js';
import { redact } from '../git/errors.js';
import { HttpError, listen, type Routes } from '../http/server.js';
import { playgroundRoutes } from '../playground/routes.js';
import type { JobStore } from '../queue/store.js';
import { startWorker } from '../queue/worker.js';
import { yieldToWebhooks } from '../workers/priority.js';
import { claimCloneFolder } from './clone-folder.js';
import { messageOf, SetupError } from './environment.js';
import { createApp } from './github-app.js';
import { repeat, stopSignal } from './lifetime.js';
import { createLog } from './log.js';
import { Metrics } from './metrics.js';
import { openStore, queueFile, queueName } from './open-store.js';
import { redeliverFailed } from './redelivery.js';
import type { Settings } from './settings.js';
import { webhookRoute } from './webhook-route.js';

const SWEEP_EVERY_MS = 60_000;
const REDELIVER_EVERY_MS = 5 * 60_000;
/** With the time an aborted job gets to clear up, this stays inside Docker's 10 s. */
const STOP_GRACE_MS = 5000;

/** Runs until SIGTERM or SIGINT. A server takes webhooks as well as jobs. */
export async function runService(
  role: 'server' | 'worker',
  settings: Settings,
  catalogue: Catalogue,
): Promise<void> {
  if (role === 'worker') checkWorkerHasWork(settings);
  if (role === 'worker') yieldToWebhooks(process.pid);
  const stopped = stopSignal();
  const log = createLog(settings);
  const store = await openStore(settings, log);
  const app = await createApp(settings, log);
  const metrics = new Metrics(store);
  const clones = await claimCloneFolder(settings.DATA_DIR).catch((error: unknown) => {
    throw new SetupError(`Cannot write to DATA_DIR: ${messageOf(error)}`);
  });

  const routes = statusRoutes(store, metrics);
  if (role === 'server') {
    registerWebhooks(app, store);
    Object.assign(routes, webhookRoute(app, metrics, log));
    if (settings.PLAYGROUND) Object.assign(routes, await playgroundRoutes(catalogue));
  }
  const [portName, port] =
    role === 'server' ? ['PORT', settings.PORT] : ['WORKER_PORT', settings.WORKER_PORT];
  const listener =
    port === undefined
      ? undefined
      : await listen(routes, settings.HOST, port, (error) =>
          log.error({ err: error }, 'Request failed'),
        ).catch((error: unknown) => {
          throw new SetupError(`${messageOf(error)}. Check HOST and ${portName}.`);
        });

  const handler = createJobHandler({
    app,
    jobs: store,
    catalogue,
    cloneFolder: clones.path,
    cacheFolder: join(settings.DATA_DIR, 'cache'),
    bugRepository: settings.BUG_REPOSITORY,
  });
  const worker =
    settings.CONCURRENCY === 0
      ? undefined
      : startWorker(store, handler, {
          concurrency: settings.CONCURRENCY,
          timeLimitMs: settings.JOB_TIMEOUT_SECONDS * 1000,
          firstRetryMs: settings.RETRY_DELAY_SECONDS * 1000,
          log,
          redact,
          onOutcome: (outcome, seconds) => metrics.jobSeconds.observe({ outcome }, seconds),
        });

  await repeat(SWEEP_EVERY_MS, clones.sweep, log, 'Could not remove abandoned clones');
  if (role === 'server') {
    const redeliver = async (): Promise<void> =>
      metrics.redeliveries.inc(await redeliverFailed(app, settings.DATA_DIR, log));
    void repeat(REDELIVER_EVERY_MS, redeliver, log, 'Could not look for failed deliveries');
  }
  log.info(
    { queue: queueName(settings), concurrency: settings.CONCURRENCY },
    listener ? `Listening on ${listener.url}` : 'Waiting for jobs',
  );

  const signal = await stopped;
  log.info(`Stopping on ${signal}`);
  // Ctrl-C has also killed the jobs' child processes, so what those jobs would go on to do is not to be trusted.
  const graceMs = signal === 'SIGINT' ? 0 : STOP_GRACE_MS;
  await Promise.all([listener?.close(), worker?.stop(graceMs)]);
  await Promise.all([store.close(), clones.remove()]);
  log.info('Stopped');
}

function checkWorkerHasWork(settings: Settings): void {
  if (settings.CONCURRENCY === 0)
    throw new SetupError('CONCURRENCY is 0, so this worker would take no jobs.');
  if (!settings.REDIS_URL && !existsSync(queueFile(settings))) {
    throw new SetupError('A worker needs REDIS_URL, or the DATA_DIR of a server on this machine.');
  }
}

function statusRoutes(store: JobStore, metrics: Metrics): Routes {
  const queueIsDown = (): never => {
    throw new HttpError(503, 'The queue cannot be reached.');
  };
  return {
    'GET /ping': () => ({ status: 200, body: 'PONG' }),
    'GET /healthz': async () => {
      await store.counts().catch(queueIsDown);
      return { status: 200, body: 'ok\n' };
    },
    'GET /metrics': async () => ({
      status: 200,
      headers: { 'content-type': metrics.contentType },
      body: await metrics.text().catch(queueIsDown),
    }),
  };
}
