import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { RetryLater, type Job, type JobHandler } from './queue.js';
import { decodeJob, type Claim, type JobOutcome, type JobStore } from './store.js';

export const MAX_ATTEMPTS = 6;
/** Once may be a hung connection. Twice is the repository. */
const MAX_ATTEMPTS_OUT_OF_TIME = 2;
const BACK_OFF_FACTOR = 3;
/** How long an aborted job gets to clear up before the worker goes on without it. */
const WIND_DOWN_MS = 3000;
const REPORT_TIMEOUT_MS = 60_000;

export interface WorkerOptions {
  concurrency: number;
  timeLimitMs: number;
  firstRetryMs: number;
  log: Logger;
  /** Makes an error's text fit to store and to show. */
  redact(text: string): string;
  onOutcome(outcome: string, seconds: number): void;
}

export interface Worker {
  /** Takes no more jobs. Those still running after `graceMs` are aborted and put back. */
  stop(graceMs: number): Promise<void>;
}

type Ending = [outcome: string, verdict: JobOutcome];

const PUT_BACK: Ending = ['interrupted', { kind: 'retry', delayMs: 0, refundAttempt: true }];

export function startWorker(store: JobStore, handler: JobHandler, options: WorkerOptions): Worker {
  const stopping = new AbortController();
  setMaxListeners(options.concurrency, stopping.signal);
  const stopConsuming = store.consume(options.concurrency, async (claim) => {
    const started = performance.now();
    const [outcome, verdict] = await runClaim(claim, handler, options, stopping.signal);
    options.onOutcome(outcome, (performance.now() - started) / 1000);
    return verdict;
  });
  return {
    async stop(graceMs) {
      const deadline = setTimeout(() => stopping.abort(), graceMs);
      await stopConsuming();
      clearTimeout(deadline);
    },
  };
}

async function runClaim(
  claim: Claim,
  handler: JobHandler,
  options: WorkerOptions,
  stopping: AbortSignal,
): Promise<Ending> {
  const stored = decodeJob(claim.stored);
  if (!stored) {
    const reason = 'The job is in a format that this release of pycleaner cannot read.';
    options.log.error(reason);
    return ['parked', { kind: 'park', reason }];
  }
  const job: Job = { ...stored, attempt: claim.attempt };
  const log = options.log.child({ ...job.logFields, job: job.id, attempt: job.attempt });
  const interruptions = [stopping, claim.leaseLost];
  const interrupted = (): boolean => interruptions.some(({ aborted }) => aborted);

  const park = async (error: Error): Promise<Ending> => {
    log.error({ err: error }, 'Job parked');
    const reason = options.redact(error.message);
    const shown = reason === error.message ? error : new Error(reason);
    await within(REPORT_TIMEOUT_MS, interruptions, (signal) =>
      handler.parked(job, shown, { log, signal }),
    ).catch((failure: unknown) => log.error({ err: failure }, 'Could not report a parked job'));
    return interrupted() ? PUT_BACK : ['parked', { kind: 'park', reason }];
  };

  if (job.attempt > MAX_ATTEMPTS)
    return park(new Error('The worker died while running the job. It may be out of memory.'));
  try {
    log.debug('Job started');
    const outcome = await within(options.timeLimitMs, interruptions, (signal) =>
      handler.run(job, { log, signal }),
    );
    log.info({ outcome }, 'Job done');
    return [outcome, { kind: 'done' }];
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    if (interrupted()) {
      log.warn('Job interrupted, and left for the next worker');
      return PUT_BACK;
    }
    if (error instanceof RetryLater) {
      log.warn({ delayMs: error.delayMs }, `Job postponed: ${error.message}`);
      return [
        'postponed',
        { kind: 'retry', delayMs: Math.ceil(error.delayMs), refundAttempt: true },
      ];
    }
    if (job.attempt >= (error instanceof OutOfTime ? MAX_ATTEMPTS_OUT_OF_TIME : MAX_ATTEMPTS))
      return park(error);
    const delayMs = backOff(options.firstRetryMs, job.attempt);
    log.warn({ err: error, delayMs }, 'Job failed, and will be tried again');
    return ['retried', { kind: 'retry', delayMs, refundAttempt: false }];
  }
}

/** With a random part, so that jobs that failed together do not come back together. */
function backOff(firstMs: number, attempt: number): number {
  return Math.ceil(firstMs * BACK_OFF_FACTOR ** (attempt - 1) * (1 + Math.random() / 4));
}

class OutOfTime extends Error {}

/** Aborts `work` at the time limit or an interruption, and does not wait for ever if it takes no notice. */
async function within<Result>(
  limitMs: number,
  interruptions: AbortSignal[],
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const { signal } = controller;
  const givenUp = new Promise<never>((_, reject) => {
    signal.addEventListener(
      'abort',
      () => void sleep(WIND_DOWN_MS, signal.reason, { ref: false }).then(reject),
    );
  });
  const timer = setTimeout(
    () =>
      controller.abort(
        new OutOfTime(`The job ran past its time limit of ${limitMs / 1000} seconds.`),
      ),
    limitMs,
  );
  const interrupt = (): void => controller.abort(new Error('The job was interrupted.'));
  for (const each of interruptions) {
    if (each.aborted) interrupt();
    each.addEventListener('abort', interrupt);
  }
  try {
    return await Promise.race([work(signal), givenUp]);
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    clearTimeout(timer);
    for (const each of interruptions) each.removeEventListener('abort', interrupt);
  }
}
