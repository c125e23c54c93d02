/** What the three kinds of rename table share. */
import type { Edit } from '../engine/api/edits.js';
import type { PythonFile } from '../engine/api/file.js';
import type { Finding } from '../engine/api/finding.js';
import type { Receivers } from '../engine/api/receiver.js';
import { isBehindFeatureTest } from '../semantics/context.js';
import type { Node } from '../syntax/node.js';
import type { Renamed, Rule } from './rule.js';

export type Entry = Exclude<Renamed, string> & { from: string };

export function entriesOf(
  table: Record<string, Renamed> | undefined,
  rule: Pick<Rule, 'unsafe' | 'advice' | 'requires' | 'gone'>,
): Entry[] {
  const { unsafe, advice, gone } = rule;
  return Object.entries(table ?? {}).map(([from, value]) => {
    const entry = typeof value === 'string' ? { to: value } : value;
    return {
      from,
      unsafe,
      advice,
      gone,
      ...entry,
      requires: { ...rule.requires, ...entry.requires },
    };
  });
}

export function applies(entry: Entry, file: PythonFile): boolean {
  return file.supports(entry.requires ?? {});
}

export function changed(entry: Entry, edits: Edit[], risk?: string): Finding {
  const message = entry.unsafe ?? risk;
  return { level: message ? 'unsafe' : 'safe', message, edits, gone: entry.gone };
}

/** Code that checks a version first already knows. */
export function listed(entry: Entry, at: Node, advice = entry.advice): Finding | undefined {
  return isBehindFeatureTest(at)
    ? undefined
    : { level: 'manual', message: advice, edits: [], gone: entry.gone, at };
}

export function lastPart(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf('.') + 1);
}

export function ownerOf(qualified: string): string {
  return qualified.slice(0, Math.max(0, qualified.lastIndexOf('.')));
}

export type RuleBody = Omit<Rule, 'id' | 'why' | 'paths' | 'examples' | 'returns'> &
  Pick<Receivers, 'lookAlikes'>;
