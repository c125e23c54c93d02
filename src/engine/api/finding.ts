import type { Node } from '../../syntax/node.js';
import type { Edit } from './edits.js';

/** One occurrence. Its edits are applied together or not at all. */
export interface Finding {
  level: 'safe' | 'unsafe' | 'manual';
  message?: string;
  edits: readonly Edit[];
  /** Where to list it, if not at the node that was looked at. */
  at?: Node;
  /** Overrides the rewrite's own. */
  gone?: string;
}

/** Behaviour is the same on every supported version. */
export function safe(...edits: Edit[]): Finding {
  return { level: 'safe', edits };
}

/** The usual upgrade. `risk` is a sentence on what could not be proved. */
export function unsafe(risk: string, ...edits: Edit[]): Finding {
  return { level: 'unsafe', message: risk, edits };
}

export function safeUnless(risk: string | false | undefined, ...edits: Edit[]): Finding {
  return risk ? unsafe(risk, ...edits) : safe(...edits);
}

/** Makes a safe finding unsafe if there is a risk. */
export function withRisk(finding: Finding, risk: string | false | undefined): Finding {
  return risk && finding.level === 'safe'
    ? { ...finding, level: 'unsafe', message: risk }
    : finding;
}

/** There is no single replacement. */
export function manual(advice: string): Finding {
  return { level: 'manual', message: advice, edits: [] };
}
