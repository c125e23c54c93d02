export type Timings = Record<string, number>;

export function addTimings(total: Timings | undefined, more: Timings = {}): void {
  if (!total) return;
  for (const [key, milliseconds] of Object.entries(more))
    total[key] = (total[key] ?? 0) + milliseconds;
}

/** Books the wall-clock time of a step of the run under `phase:<name>`. */
export async function timePhase<Result>(
  timings: Timings | undefined,
  name: string,
  step: () => Result | Promise<Result>,
): Promise<Result> {
  const start = performance.now();
  const result = await step();
  addTimings(timings, { [`phase:${name}`]: performance.now() - start });
  return result;
}
