import Database from 'libsql';
import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Logger } from 'pino';
import { z } from 'zod';
import { Poller } from './poller.js';
import type { NewJob } from './queue.js';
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

const SCHEMA_VERSION = 1;

// A running job has an owner, and its due_at is the end of the lease: a dead worker's job falls due.
const SCHEMA = `
  CREATE TABLE IF NOT EXISTS jobs (
    position INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    repository INTEGER NOT NULL,
    installation INTEGER NOT NULL,
    rank INTEGER NOT NULL,
    merge_key TEXT,
    stored TEXT NOT NULL,
    attempt INTEGER NOT NULL DEFAULT 0,
    due_at INTEGER NOT NULL DEFAULT 0,
    owner TEXT
  );
  CREATE INDEX IF NOT EXISTS jobs_by_rank ON jobs (rank, position);
  CREATE INDEX IF NOT EXISTS jobs_by_repository ON jobs (repository, position);
  CREATE TABLE IF NOT EXISTS done (id TEXT PRIMARY KEY, at INTEGER NOT NULL);
  CREATE INDEX IF NOT EXISTS done_by_time ON done (at);
  CREATE TABLE IF NOT EXISTS parked (stored TEXT NOT NULL, reason TEXT NOT NULL, at INTEGER NOT NULL);
  PRAGMA user_version = ${SCHEMA_VERSION};`;

const CLAIM = `
  UPDATE jobs SET owner = :owner, due_at = :until, attempt = attempt + 1
  WHERE position = (
    SELECT position FROM jobs AS job
    WHERE due_at <= :now AND position NOT IN (SELECT value FROM json_each(:running))
      AND NOT EXISTS (SELECT 1 FROM jobs WHERE repository = job.repository AND position < job.position)
    ORDER BY rank, position LIMIT 1
  )
  RETURNING position, id, stored, attempt`;

const claimedRow = z.object({
  position: z.number(),
  id: z.string(),
  stored: z.string(),
  attempt: z.number(),
});
type ClaimedRow = z.infer<typeof claimedRow>;

/** The queue in one file, which the processes of one machine can share. */
export class SqliteStore implements JobStore {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  private readonly owner = randomUUID();
  private readonly running = new Set<number>();
  private poller?: Poller;

  constructor(
    path: string,
    private readonly log: Logger,
    private readonly leaseMs = LEASE_MS,
  ) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    this.database = new Database(path);
    this.database.exec(
      'PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL',
    );
    const [found] = z
      .array(z.object({ user_version: z.number() }))
      .parse(this.query('PRAGMA user_version'));
    if (found && found.user_version > SCHEMA_VERSION)
      throw new Error('a newer release of pycleaner wrote it');
    this.transaction(() => this.database.exec(SCHEMA));
  }

  async add(jobs: readonly NewJob[]): Promise<void> {
    this.transaction(() => jobs.forEach((job) => this.insert(job)));
    this.poller?.wake();
  }

  async drop(installationId: number, repositoryIds?: readonly number[]): Promise<void> {
    this.change(
      `DELETE FROM jobs WHERE installation = :installationId AND (owner IS NULL OR due_at <= :now)
       AND (:all OR repository IN (SELECT value FROM json_each(:repositories)))`,
      {
        installationId,
        now: Date.now(),
        all: repositoryIds ? 0 : 1,
        repositories: JSON.stringify(repositoryIds ?? []),
      },
    );
  }

  consume(concurrency: number, run: RunClaim): () => Promise<void> {
    const poller = new Poller(concurrency, this.log, () => {
      const row = this.claim();
      return row && this.hold(row, run);
    });
    this.poller = poller;
    return () => poller.stop();
  }

  async counts(): Promise<JobCounts> {
    const [counts] = this.query(
      `SELECT count(*) - count(owner) AS waiting, count(owner) AS running,
       (SELECT count(*) FROM parked WHERE at > :since) AS parked FROM jobs`,
      { since: Date.now() - REMEMBER_PARKED_MS },
    );
    return z.object({ waiting: z.number(), running: z.number(), parked: z.number() }).parse(counts);
  }

  async parked(limit: number): Promise<ParkedJob[]> {
    const rows = this.query(
      'SELECT stored, reason FROM parked WHERE at > :since ORDER BY at DESC LIMIT :limit',
      { since: Date.now() - REMEMBER_PARKED_MS, limit },
    );
    return z.array(z.object({ stored: z.string(), reason: z.string() })).parse(rows);
  }

  async risks(): Promise<string[]> {
    return [];
  }

  async close(): Promise<void> {
    this.database.close();
  }

  private insert(job: NewJob): void {
    const { id, repositoryId, installationId, mergeKey = null } = job;
    const rank = RANK[job.priority];
    const known = this.query(
      'SELECT 1 FROM jobs WHERE id = :id UNION SELECT 1 FROM done WHERE id = :id',
      { id },
    );
    if (known.length > 0) return;
    this.change('UPDATE jobs SET rank = :rank WHERE repository = :repositoryId AND rank > :rank', {
      rank,
      repositoryId,
    });
    this.change(
      `INSERT INTO jobs (id, repository, installation, rank, merge_key, stored)
       SELECT :id, :repositoryId, :installationId, :rank, :mergeKey, :stored WHERE NOT EXISTS (
         SELECT 1 FROM jobs WHERE repository = :repositoryId AND merge_key = :mergeKey AND attempt = 0
       )`,
      { id, repositoryId, installationId, rank, mergeKey, stored: encodeJob(job) },
    );
  }

  private claim(): ClaimedRow | undefined {
    const now = Date.now();
    // Our own jobs are left out: after a long pause their leases are late, not dead.
    const running = JSON.stringify([...this.running]);
    const [row] = this.query(CLAIM, { owner: this.owner, now, until: now + this.leaseMs, running });
    return claimedRow.optional().parse(row);
  }

  /** Keeps the lease alive while the job runs, then records the verdict. */
  private async hold(row: ClaimedRow, run: RunClaim): Promise<void> {
    const { position, stored, attempt } = row;
    const lease = new AbortController();
    const renewal = setInterval(() => {
      try {
        if (!this.renew(position)) lease.abort();
      } catch (error) {
        this.log.error({ err: error }, 'Could not renew a lease');
      }
    }, this.leaseMs / 3);
    this.running.add(position);
    try {
      const verdict = await run({ stored, attempt, leaseLost: lease.signal });
      this.transaction(() => this.renew(position) && this.settle(row, verdict));
    } finally {
      clearInterval(renewal);
      this.running.delete(position);
    }
  }

  private renew(position: number): boolean {
    const lease = { position, owner: this.owner, until: Date.now() + this.leaseMs };
    return (
      this.change(
        'UPDATE jobs SET due_at = :until WHERE position = :position AND owner = :owner',
        lease,
      ) > 0
    );
  }

  private settle({ position, id, stored }: ClaimedRow, verdict: JobOutcome): void {
    const now = Date.now();
    if (verdict.kind === 'retry') {
      this.change(
        'UPDATE jobs SET owner = NULL, due_at = :due, attempt = attempt - :refund WHERE position = :position',
        {
          position,
          due: now + verdict.delayMs,
          refund: Number(verdict.refundAttempt),
        },
      );
      this.poller?.wakeAfter(verdict.delayMs);
      return;
    }
    this.change('DELETE FROM jobs WHERE position = :position', { position });
    if (verdict.kind === 'done') {
      this.change('INSERT INTO done VALUES (:id, :now)', { id, now });
      this.change('DELETE FROM done WHERE at < :limit', { limit: now - REMEMBER_DONE_MS });
    } else {
      this.change('INSERT INTO parked VALUES (:stored, :reason, :now)', {
        stored,
        reason: verdict.reason,
        now,
      });
      this.change('DELETE FROM parked WHERE at < :limit', { limit: now - REMEMBER_PARKED_MS });
    }
  }

  private transaction(work: () => unknown): void {
    this.database.transaction(work).immediate();
  }

  private query(sql: string, values: Values = {}): unknown[] {
    return this.statement(sql).all(values);
  }

  private change(sql: string, values: Values): number {
    return this.statement(sql).run(values).changes;
  }

  private statement(sql: string): Database.Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}

type Values = Record<string, string | number | null>;
