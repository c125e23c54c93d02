import { z } from 'zod';
import type { JobSink, NewJob } from './queue.js';

const HOUR_MS = 3_600_000;
export const REMEMBER_DONE_MS = 24 * HOUR_MS;
export const REMEMBER_PARKED_MS = 7 * 24 * HOUR_MS;

/** How long a worker may be silent before its job goes to another. */
export const LEASE_MS = 15_000;

/** Lower runs first. Jobs ahead of a person's in the same repository take its rank. */
export const RANK = { person: 1, bulk: 2 } as const;

export interface Claim {
  stored: string;
  /** Counted when a job starts, so that one that kills its worker is parked in the end. */
  attempt: number;
  leaseLost: AbortSignal;
}

export type JobOutcome =
  | { kind: 'done' }
  | { kind: 'retry'; delayMs: number; refundAttempt: boolean }
  | { kind: 'park'; reason: string };

export type RunClaim = (claim: Claim) => Promise<JobOutcome>;

export interface ParkedJob {
  stored: string;
  reason: string;
}

export interface JobCounts {
  waiting: number;
  running: number;
  parked: number;
}

/** Keeps jobs and hands them out. What becomes of a job is for the worker to say. */
export interface JobStore extends JobSink {
  /** Starts handing out jobs. The function returned stops that, and waits for those running. */
  consume(concurrency: number, run: RunClaim): () => Promise<void>;
  counts(): Promise<JobCounts>;
  /** Newest first. */
  parked(limit: number): Promise<ParkedJob[]>;
  /** Settings under which jobs could be lost, each with its remedy. */
  risks(): Promise<string[]>;
  close(): Promise<void>;
}

const storedJob = z.object({
  version: z.literal(1),
  job: z.object({
    id: z.string(),
    repositoryId: z.number(),
    installationId: z.number(),
    priority: z.enum(['person', 'bulk']),
    mergeKey: z.string().optional(),
    payload: z.unknown().default(null),
    logFields: z.record(z.string(), z.string()),
  }),
});

export function encodeJob(job: NewJob): string {
  return JSON.stringify({ version: 1, job });
}

/** Undefined for a job that another release stored in a format that this one does not know. */
export function decodeJob(stored: string): NewJob | undefined {
  return storedJob.safeParse(JSON.parse(stored)).data?.job;
}
