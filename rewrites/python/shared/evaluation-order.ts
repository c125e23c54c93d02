/** Formatting computes all values and then converts them. An f-string does both field by field. */
import { isEffectFree, type Node, type PythonFile } from '../../../src/engine/api/index.js';
import { isImmutable } from './builtin-classes.js';
import { onlyReads } from './effects.js';

/** Whether the fields cannot stand for the values at all: one is unused, or a call would run twice. */
export function losesOrRepeatsWork(given: readonly Node[], used: readonly Node[]): boolean {
  return given.some((value) => {
    const uses = used.filter((use) => use === value).length;
    return uses === 0 || (uses > 1 && value.descendants().some((node) => node.is('call', 'await')));
  });
}

export function orderRisk(
  given: readonly Node[],
  used: readonly Node[],
  file: PythonFile,
): string | undefined {
  const computed = used.filter((value) => !isEffectFree(value));
  const repeated = computed.find((value, index) => computed.indexOf(value) < index);
  if (repeated) return `\`${repeated.text}\` would be evaluated more than once.`;
  const acting = computed.filter((value) => !onlyReads(value, file));
  // A call may rebind a name, so then the names must keep their places too.
  const ordered = acting.length > 0 ? used : computed;
  const places = ordered.map((value) => given.indexOf(value));
  if (places.some((place, index) => place < (places[index - 1] ?? 0)))
    return 'The values would be evaluated in another order.';
  const last = acting.at(-1);
  const exposed =
    last && used.slice(0, used.indexOf(last)).find((value) => !isImmutable(value, file));
  return (
    exposed &&
    `\`${exposed.text}\` would be formatted before \`${last.text}\` runs, which may change it.`
  );
}
