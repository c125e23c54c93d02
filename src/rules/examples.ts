import { CUSTOM_FAMILY } from '../engine/api/rewrite.js';
import { createCleaner } from '../engine/cleaner.js';
import type { Family } from '../semantics/family.js';
import { compileRule } from './compile.js';
import type { Rule, RuleExample } from './rule.js';

export interface ExampleResult {
  index: number;
  passed: boolean;
  message: string;
}

/** Examples show what a rule does once it applies, so every version bound counts as met. */
function unconditional<T>(value: T): T {
  return JSON.parse(JSON.stringify(value), (key, member: unknown) =>
    key === 'requires' ? undefined : member,
  ) as T;
}

function failureOf(
  rule: Rule,
  { before, after, listed = false, path }: RuleExample,
  families: readonly Family[],
): string | undefined {
  const rewrite = compileRule(
    unconditional({ ...rule, paths: path === undefined ? undefined : rule.paths }),
    CUSTOM_FAMILY,
  );
  const cleaner = createCleaner([rewrite], { python: '3.12', libraries: {} }, families);
  const { output, notices, skipped } = cleaner.clean(Buffer.from(before), {
    path: path ?? 'example.py',
    unsafe: [rule.id],
  });
  if (skipped) return `before was skipped: ${skipped}`;
  const [actual, expected] = [
    output ? Buffer.from(output).toString() : before,
    after ?? before,
  ].map((text) => text.trim());
  const dropped = notices.find(({ level }) => level === 'dropped')?.message;
  const hint =
    !output &&
    notices.length === 0 &&
    !/\bimport\b/.test(before) &&
    'A dotted name matches only where the example imports it.';
  if (actual !== expected)
    return [`expected:\n${expected}`, `got:\n${actual}`, dropped, hint].filter(Boolean).join('\n');
  const isListed = notices.some(({ level }) => level === 'manual');
  if (isListed === listed) return undefined;
  return listed
    ? 'expected it to be listed, and it was not'
    : 'it was listed; say `listed: true` if that is right';
}

export function runExamples(rule: Rule, families: readonly Family[]): ExampleResult[] {
  return (rule.examples ?? []).map((example, index) => {
    const failure = failureOf(rule, example, families);
    return { index, passed: failure === undefined, message: failure ?? '' };
  });
}
