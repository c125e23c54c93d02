import { getPriority, setPriority } from 'node:os';

const NICENESS = 7;

/** Lowers a process's claim on the cores, which a server on the same machine needs at once. */
export function yieldToWebhooks(pid: number | undefined): void {
  try {
    if (pid !== undefined) setPriority(pid, Math.max(getPriority(), NICENESS));
  } catch {
    // It has ended already.
  }
}
