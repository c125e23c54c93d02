/**
 * Other versions of V8 have other flags. A thread that starts after a flag is set must compile
 * Node's own modules and our script, so set them once the threads are ready.
 */
function setFlags(...flags: string[]): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const flag of flags) setFlagsFromString(flag);
}

/** Most trees die young, and the few that the index keeps would have all of them counted as old. */
export function tuneForTrees(): void {
  setFlags('--no-allocation-site-pretenuring');
}

/**
 * With every core cleaning, V8's optimiser and collector compete for them, and each thread optimises
 * the same code anew. Asking less of them saves a quarter of a run.
 */
export function tuneForThreads(): void {
  tuneForTrees();
  setFlags(
    '--interrupt-budget=1000000',
    '--no-turbo-inlining',
    // By default the heap may grow to four times what is live.
    '--heap-growing-percent=50',
    '--no-parallel-scavenge',
    '--semi-space-growth-factor=8',
  );
}
