/** What the three kinds of rename table share. */
import type { Edit } from '../engine/api/edits.js';
import type { PythonFile } from '../engine/api/file.js';
import type { Finding } from '../engine/api/finding.js';
import { isBehindFeatureTest } from '../semantics/context.js';
import { isStandardModule } from '../semantics/standard-names.js';
import type { Returns } from '../semantics/types.js';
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

export type Verdict = 'yes' | 'no' | 'unknown';

/** What a rewrite knows of its library's values. */
export interface Knowledge {
  returns?: Returns;
  /** Packages with the same method names. In a file that uses one, an unknown value is left alone. */
  lookAlikes?: readonly string[];
}

/** Whether a value is one of these classes or an instance of one. `unknown` means worth listing. */
export function verdictOn(
  value: Node,
  classes: readonly string[],
  file: PythonFile,
  returns?: Returns,
  isOwn = false,
  lookAlikes: Knowledge['lookAlikes'] = [],
): Verdict {
  const qualified = file.qualifiedName(value);
  const known =
    (qualified !== undefined && classes.includes(qualified)) ||
    file.isInstance(value, classes, returns);
  if (known !== undefined) return known ? 'yes' : 'no';
  const type = file.typeOf(value, returns);
  const origin = type?.definitions.length === 0 ? type.classes[0] : qualified;
  const isModule = value.is('identifier') && file.names.importOf(value)?.imported.isFrom === false;
  if (isModule || (origin && isStandardModule(origin))) return 'no';
  if (lookAlikes.some((name) => file.source.lexed.words.has(name))) return 'no';
  const mentionsLibrary = classes.some(
    (name) => name.startsWith('builtins.') || file.source.lexed.words.has(name.split('.')[0] ?? ''),
  );
  return isOwn || mentionsLibrary || value.text === 'self' ? 'unknown' : 'no';
}

export function unknownReceiver(value: Node, classes: readonly string[]): string {
  const shown =
    value.text.length > 40 || /[\r\n`]/.test(value.text) ? 'the value' : `\`${value.text}\``;
  const name = lastPart(classes[0] ?? '');
  const article = /^([aeio]|nd)/i.test(name) ? 'an' : 'a';
  return `This file does not show that ${shown} is ${article} \`${name}\`.`;
}

export type RuleBody = Omit<Rule, 'id' | 'why' | 'paths' | 'examples' | 'returns'> & Knowledge;
