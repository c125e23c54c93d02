import { DelayedError, Queue, Worker, type Job as BullJob } from 'bullmq';
import { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { z } from 'zod';
import type { NewJob } from './queue.js';
import { ADD, CLAIM, DROP, SETTLE } from './redis-scripts.js';
import {
  encodeJob,
  LEASE_MS,
  RANK,
  REMEMBER_DONE_MS,
  REMEMBER_PARKED_MS,
  type JobCounts,
  type JobOutcome,
  type JobStore,
  type ParkedJob,
  type RunClaim,
} from './store.js';

const QUEUE = 'turns';
/** Below the 10 s that GitHub waits, so that it records a failure and the delivery is asked for again. */
const COMMAND_TIMEOUT_MS = 5000;
const FOR_EVER = Number.MAX_SAFE_INTEGER;

type Turn = BullJob<{ repositoryId: number }>;

/**
 * The queue on Redis. BullMQ cannot order jobs within a group, so each repository has a line of its
 * own, and a BullMQ job is that repository's turn to run the first in line. There is one turn at a time.
 */
export class RedisStore implements JobStore {
  private readonly turns: Queue<Turn['data']>;

  /** `namespace` keeps apart the apps that share a Redis. */
  static async connect(
    url: string,
    namespace: string,
    log: Logger,
    leaseMs = LEASE_MS,
  ): Promise<RedisStore> {
    const redis = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      commandTimeout: COMMAND_TIMEOUT_MS,
    });
    // `connect` says only that the connection closed. The cause comes as an event.
    let cause: unknown;
    redis.on('error', (error) => (cause = error));
    await redis.connect().catch((error: unknown) => {
      redis.disconnect();
      throw cause ?? error;
    });
    const store = new RedisStore(redis, `pycleaner:${namespace}`, log, leaseMs);
    await store.turns.waitUntilReady();
    return store;
  }

  private constructor(
    private readonly redis: Redis,
    private readonly prefix: string,
    private readonly log: Logger,
    private readonly leaseMs: number,
  ) {
    this.turns = new Queue(QUEUE, {
      connection: redis,
      prefix,
      // A turn fails only when Redis does. Giving up on it would strand its line.
      defaultJobOptions: { attempts: FOR_EVER, backoff: 1000, removeOnComplete: true },
    });
    this.turns.on('error', (error) => this.report(error));
  }

  async add(jobs: readonly NewJob[]): Promise<void> {
    await Promise.all(
      jobs.map(async (job) => {
        const { id, repositoryId, installationId, priority, mergeKey = '' } = job;
        const reply = await this.run(
          ADD,
          repositoryId,
          id,
          installationId,
          RANK[priority],
          mergeKey,
          encodeJob(job),
        );
        const [rank, wasEmpty] = z.tuple([z.number(), z.number()]).parse(reply);
        // Also for a repeat: the first try may have ended between these two steps.
        const turn = await this.requestTurn(repositoryId, rank);
        if (turn && priority === 'person')
          await turn.changePriority({ priority: rank }).catch(turnMovedOn);
        // The turn may still be waiting out the back-off of a job that was dropped.
        if (turn && wasEmpty) await turn.promote().catch(turnMovedOn);
      }),
    );
  }

  async drop(installationId: number, repositoryIds?: readonly number[]): Promise<void> {
    const repositories =
      repositoryIds ??
      (await this.redis.smembers(`${this.prefix}:installation:${installationId}`)).map(Number);
    await Promise.all(
      repositories.map((repositoryId) => this.run(DROP, repositoryId, installationId)),
    );
  }

  consume(concurrency: number, run: RunClaim): () => Promise<void> {
    const connection = this.redis.duplicate({
      lazyConnect: false,
      enableOfflineQueue: true,
      commandTimeout: undefined,
      maxRetriesPerRequest: null,
    });
    const worker = new Worker<Turn['data']>(
      QUEUE,
      (turn, token, signal) =>
        this.takeTurn(turn, token, signal ?? new AbortController().signal, run),
      {
        connection,
        prefix: this.prefix,
        concurrency,
        lockDuration: this.leaseMs,
        lockRenewTime: this.leaseMs / 3,
        stalledInterval: Math.round(this.leaseMs / 3),
        maxStalledCount: FOR_EVER,
      },
    );
    worker.on('lockRenewalFailed', (ids) => ids.forEach((id) => worker.cancelJob(id)));
    worker.on('error', (error) => this.report(error));
    return async () => {
      // A graceful close waits for Redis, however long it is away.
      await worker.close(this.redis.status !== 'ready');
      connection.disconnect();
    };
  }

  async counts(): Promise<JobCounts> {
    const replies = await this.redis
      .multi()
      .scard(`${this.prefix}:jobs`)
      .scard(`${this.prefix}:running`)
      .zcount(`${this.prefix}:parked`, Date.now() - REMEMBER_PARKED_MS, '+inf')
      .exec();
    const [all, running, parked] = z
      .tuple([z.number(), z.number(), z.number()])
      .parse(replies?.map(([, count]) => count));
    return { waiting: all - running, running, parked };
  }

  async parked(limit: number): Promise<ParkedJob[]> {
    const since = Date.now() - REMEMBER_PARKED_MS;
    const entries = await this.redis.zrevrangebyscore(
      `${this.prefix}:parked`,
      '+inf',
      since,
      'LIMIT',
      0,
      limit,
    );
    return entries.map((entry) =>
      z.object({ stored: z.string(), reason: z.string() }).parse(JSON.parse(entry)),
    );
  }

  async risks(): Promise<string[]> {
    const info = await this.redis.info();
    const risks = [];
    if (/^aof_enabled:0/m.test(info))
      risks.push('A restart of Redis can lose jobs. Set `appendonly yes`.');
    if (/^maxmemory_policy:(?!noeviction)/m.test(info))
      risks.push('Redis may evict jobs. Set `maxmemory-policy noeviction`.');
    return risks;
  }

  async close(): Promise<void> {
    await this.turns.close();
    this.redis.disconnect();
  }

  /** Returns the turn that the repository already had, if any. During a turn, this books the next. */
  private async requestTurn(repositoryId: number, rank: number): Promise<Turn | undefined> {
    if (rank === 0) return undefined;
    const jobId = randomUUID();
    const deduplication = { id: `repository-${repositoryId}`, keepLastIfActive: true };
    const turn = await this.turns.add(
      'turn',
      { repositoryId },
      { jobId, priority: rank, deduplication },
    );
    return turn.id === jobId ? undefined : turn;
  }

  private async takeTurn(
    turn: Turn,
    token: string | undefined,
    leaseLost: AbortSignal,
    run: RunClaim,
  ): Promise<void> {
    const { repositoryId } = turn.data;
    const owner = randomUUID();
    const claimed = z
      .tuple([z.string(), z.string(), z.number()])
      .nullable()
      .parse(await this.run(CLAIM, repositoryId, owner));
    if (!claimed) return;

    const [id, stored, attempt] = claimed;
    const verdict = await run({ stored, attempt, leaseLost });
    const rank = await this.run(
      SETTLE,
      repositoryId,
      id,
      owner,
      verdict.kind,
      Date.now(),
      ...details(verdict, stored),
    );
    if (verdict.kind === 'retry') {
      await turn.moveToDelayed(Date.now() + verdict.delayMs, token);
      throw new DelayedError();
    }
    await this.requestTurn(repositoryId, z.number().parse(rank));
  }

  private run(
    script: string,
    repositoryId: number,
    ...values: (string | number)[]
  ): Promise<unknown> {
    return this.redis.eval(script, 0, `${this.prefix}:`, repositoryId, ...values);
  }

  private report(error: Error): void {
    this.log.error({ err: error }, 'Redis failed');
  }
}

function details(verdict: JobOutcome, stored: string): [rememberMs: number, detail: string] {
  switch (verdict.kind) {
    case 'done':
      return [REMEMBER_DONE_MS, ''];
    case 'retry':
      return [0, verdict.refundAttempt ? 'refund' : ''];
    case 'park':
      return [REMEMBER_PARKED_MS, JSON.stringify({ stored, reason: verdict.reason })];
  }
}

/** A turn that has started or ended meanwhile needs no hurrying. */
function turnMovedOn(): void {}
