import type { Family } from '../semantics/family.js';
import type { Rewrite } from './api/rewrite.js';

/** The built-in rewrites, handed in by the program's entry point. */
export interface Catalogue {
  rewrites: readonly Rewrite[];
  families: readonly Family[];
  /** The script that workers run, which holds the same rewrites. */
  workerFile: URL;
}

export { CUSTOM_FAMILY } from './api/rewrite.js';

const PYTHON_FAMILIES = new Set(['python', 'typing', 'stdlib', 'compat']);

/** Whether the family's versions, such as `gone`, are Python's rather than a library's. */
export function followsPython(family: string): boolean {
  return PYTHON_FAMILIES.has(family);
}

export interface RewriteSummary {
  id: string;
  family: string;
  why: string;
  gone?: string;
}
