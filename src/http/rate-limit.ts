import { HttpError } from './server.js';

const MINUTE_MS = 60_000;

/** Counts each address's requests in a minute. All counts go when it ends, so memory stays bounded. */
export class RateLimit {
  private readonly counts = new Map<string, number>();
  private windowEnd = 0;

  constructor(private readonly perMinute: number) {}

  admit(address: string, now = Date.now()): void {
    if (now >= this.windowEnd) {
      this.counts.clear();
      this.windowEnd = now + MINUTE_MS;
    }
    const count = (this.counts.get(address) ?? 0) + 1;
    this.counts.set(address, count);
    if (count <= this.perMinute) return;
    throw new HttpError(429, `Over the limit of ${this.perMinute} requests a minute.`, {
      'retry-after': String(Math.ceil((this.windowEnd - now) / 1000)),
    });
  }
}
