/**
 * With every core cleaning, V8's optimiser and collector compete for them, and each thread optimises
 * the same code anew. Asking less of them saves a quarter of a run. Other versions of V8 have other flags.
 * A thread that starts after this must compile Node's own modules, so call it once they have started.
 */
export function tuneForThreads(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--no-turbo-inlining');
  // By default the heap may grow to four times what is live.
  setFlagsFromString('--heap-growing-percent=50');
  setFlagsFromString('--no-parallel-scavenge');
  setFlagsFromString('--semi-space-growth-factor=8');
  // Most trees die young, and the few that the index keeps would have all of them counted as old.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
