/**
 * With every core cleaning, V8's optimiser competes for them, and each thread optimises the same
 * code anew. Asking less of it saves a fifth of a run. Other versions of V8 have other flags.
 */
export function easeOptimiser(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--no-turbo-inlining');
  // By default the heap may grow to four times what is live.
  setFlagsFromString('--heap-growing-percent=50');
}
