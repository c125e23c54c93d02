/** Adds up milliseconds by name, when anyone wants them. */
export class Stopwatch {
  constructor(private readonly totals?: Record<string, number>) {}

  time<T>(name: string, work: () => T): T {
    if (!this.totals) return work();
    const started = performance.now();
    const result = work();
    this.totals[name] = (this.totals[name] ?? 0) + performance.now() - started;
    return result;
  }
}
