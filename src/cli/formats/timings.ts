import type { Timings } from '../../project/timings.js';

export function formatTimings(timings: Timings): string {
  const entries = Object.entries(timings);
  const slowestFirst = entries.toSorted(([, a], [, b]) => b - a);
  const table = (heading: string, prefix: string, rows: [string, number][]): string[] => {
    const own = rows.filter(([key]) => key.slice(0, key.indexOf(':') + 1) === prefix);
    const lines = own.map(
      ([key, time]) => `${time.toFixed(1).padStart(10)} ms  ${key.slice(prefix.length)}`,
    );
    return lines.length > 0 ? [heading, ...lines] : [];
  };
  return [
    ...table('Phases, by the clock:', 'phase:', [
      ...entries,
      ['phase:total, with start-up', performance.now()],
    ]),
    ...table('Steps of cleaning, over all workers:', '', slowestFirst),
    ...table('Rewrites, over all workers:', 'rewrite:', slowestFirst),
  ].join('\n');
}
