import type * as z from 'zod';
import { ConfigError } from '../files/config-error.js';
import { checkSize } from '../files/limits.js';
import { at } from '../files/toml.js';
import type { ConfigDocument, KeyPath } from './document.js';
import { configSchema, type Config } from './schema.js';

export interface ParsedConfig {
  file: string;
  config: Config;
  document: ConfigDocument;
  /** An error that points at this key's line. */
  fault(path: KeyPath, cause: string, hint?: string): ConfigError;
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'a mapping of keys to values',
  record: 'a mapping of keys to values',
  string: 'text',
};

/** Checks a config's text. Undefined for a TOML file that has no `[tool.pycleaner]`. */
export async function parseConfig(source: string, file: string): Promise<ParsedConfig | undefined> {
  checkSize('config', source.length, file);
  const text = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const document = /\.toml$/i.test(file)
    ? (await import('./toml-document.js')).readToml(text, file)
    : (await import('./yaml-document.js')).readYaml(text, file);
  if (document.data === undefined) return undefined;

  const fault = (path: KeyPath, cause: string, hint?: string): ConfigError =>
    new ConfigError({ file, line: document.lineOf(path), key: keyName(path), cause, hint });
  const result = configSchema.safeParse(document.data);
  if (!result.success) throw fault(...explain(result.error.issues, [], document.data));

  const rules = result.data.rewrites ?? [];
  for (const [index, { id }] of rules.entries()) {
    if (rules.findIndex((rule) => rule.id === id) < index) {
      throw fault(['rewrites', index, 'id'], `"${id}" is the id of an earlier rewrite too`);
    }
  }
  return { file, config: result.data, document, fault };
}

function keyName(path: KeyPath): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return steps.join('').replace(/^\./, '');
}

type Explanation = [path: KeyPath, cause: string, hint?: string];

function explain(issues: z.core.$ZodIssue[], base: KeyPath, data: unknown): Explanation {
  // A mistyped key is also the cause of the missing one.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (!issue) return [base, 'is not valid'];
  const path = [...base, ...issue.path.filter((step) => typeof step !== 'symbol')];
  const value = at(data, ...path);
  switch (issue.code) {
    case 'unrecognized_keys':
      return [[...path, issue.keys[0] ?? ''], 'is not a known key', issue.message];
    case 'invalid_type':
      return wrongType(path, [issue.expected], value);
    case 'invalid_union': {
      const expected = issue.errors.map(([first]) =>
        first?.code === 'invalid_type' && first.path.length === 0 ? first.expected : undefined,
      );
      const fitting = issue.errors.findLast((_, index) => expected[index] === undefined);
      return fitting ? explain(fitting, path, data) : wrongType(path, expected.map(String), value);
    }
    default:
      return typeof value === 'string' && value !== ''
        ? [path, `${JSON.stringify(value.slice(0, 80))} ${lowerMessage(issue)}`]
        : [path, lowerMessage(issue)];
  }
}

function lowerMessage(issue: z.core.$ZodIssue): string {
  return issue.code === 'invalid_value' && issue.values.length > 1
    ? `must be one of ${issue.values.join(', ')}`
    : issue.message;
}

function wrongType(path: KeyPath, expected: string[], value: unknown): Explanation {
  if (value === undefined) return [path, 'is missing'];
  const cause = `must be ${expected.map((type) => TYPE_NAMES[type] ?? type).join(' or ')}`;
  if (expected.includes('array') && typeof value === 'string')
    return [path, cause, `Did you mean [${JSON.stringify(value)}]?`];
  // YAML reads a pattern such as `[$A]`, `{$K: $V}` or `True` as its own syntax.
  const isCode = /^(match|replace|regex|before|after)$/.test(String(path.at(-1)));
  return [path, cause, isCode ? 'Put quotes around it.' : undefined];
}
