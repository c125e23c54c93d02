import { setImmediate } from 'node:timers/promises';

const TURN_EVERY_MS = 10;

let lastTurn = 0;

/** Lets the event loop turn if it has not lately, so that a server goes on answering requests. */
export async function yieldToEventLoop(): Promise<void> {
  if (performance.now() - lastTurn < TURN_EVERY_MS) return;
  await setImmediate();
  lastTurn = performance.now();
}
