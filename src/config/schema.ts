import * as z from 'zod';
import { BRACE_LIMITS, fitsOnceExpanded } from '../files/globs.js';
import type { Rule } from '../rules/rule.js';
import { isSpecifier, LIBRARY_VERSION, PYTHON_VERSION } from '../targets/versions.js';
import { didYouMean } from './suggest.js';

/** A mapping whose unknown keys are answered with the nearest known one. */
function mapping<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? (didYouMean(issue.keys[0] ?? '', known) ?? `The keys are ${known.join(', ')}.`)
        : undefined,
  });
}

function oneOrMore<Item extends z.ZodType>(item: Item): z.ZodUnion<[Item, z.ZodArray<Item>]> {
  return z.union([item, z.array(item)]);
}

const text = z.string().min(1, 'must not be empty');
const texts = z.array(text);
const globs = z
  .array(text.max(1000, 'is longer than the limit of 1,000 characters'))
  .refine(fitsOnceExpanded, {
    message: `passes the limit of ${BRACE_LIMITS}, with each {a,b} spelled out`,
    when: ({ issues }) => issues.length === 0,
  });
const version = z.string().regex(LIBRARY_VERSION, 'must be a version, such as "4.2"');

const requires = z
  .record(text, z.string().refine(isSpecifier, 'must be a version or a range, such as ">=2,<4"'))
  .describe('The versions of python, or of libraries, that the new form needs.');

const conditions = {
  requires: requires.optional(),
  gone: version.optional().describe('The version that removes the old form.'),
  unsafe: text.optional().describe('Makes the change unsafe, and says why.'),
  advice: text.optional().describe('Shown, in place of why, for a match that is only listed.'),
};

const holeKind = z.enum([
  'name',
  'attribute',
  'call',
  'string',
  'bytes',
  'number',
  'literal',
  'list',
  'tuple',
  'set',
  'dict',
  'lambda',
  'comprehension',
]);

const holeCondition = mapping({
  kind: oneOrMore(holeKind).optional(),
  regex: text.optional().describe("RE2 syntax, searched for in the hole's source text."),
  type: oneOrMore(text).optional().describe('Qualified class names.'),
});

const pattern = {
  match: text.optional().describe('Python with $X and $$$REST holes.'),
  replace: z.string().optional().describe('Without it, a match is listed as manual.'),
  where: z.record(text, holeCondition).optional().describe('Conditions, by hole.'),
  inside: oneOrMore(text).optional(),
  'not-inside': oneOrMore(text).optional(),
  ...conditions,
};

const renames = z.record(text, z.union([text, mapping({ to: text.optional(), ...conditions })]));

const example = mapping({
  before: text,
  after: z.string().optional().describe('Absent when the rule must leave the code alone.'),
  listed: z.boolean().optional().describe('True when the rule must list the code as manual.'),
  path: text.optional(),
});

const ACTIONS = ['match', 'any', 'rename', 'rename-method', 'rename-argument'] as const;

const rule: z.ZodType<Rule> = mapping({
  id: z.string().regex(/^[A-Za-z0-9][\w.-]*$/, 'must be letters, digits and hyphens'),
  why: text.describe('The reason, as the pull request gives it.'),
  paths: globs.optional().describe('Globs; one that starts with ! excludes.'),
  rename: renames.optional().describe('New qualified names, by the old ones.'),
  'rename-method': renames.optional().describe('New method names, by the old qualified ones.'),
  'rename-argument': z.record(text, renames).optional().describe('New keywords, by callable.'),
  any: z
    .array(z.union([text, mapping(pattern)]))
    .optional()
    .describe('Alternative patterns.'),
  modules: texts.optional().describe('The modules behind the names in replace.'),
  variables: texts.optional().describe('Names in patterns that are variables, not modules.'),
  returns: z.record(text, text).optional().describe('The class that a function gives.'),
  examples: z.array(example).optional().describe('Run by "pycleaner test".'),
  ...pattern,
}).refine((value) => ACTIONS.some((key) => key in value), `needs one of ${ACTIONS.join(', ')}`);

const kept = mapping({
  path: text,
  rewrite: text,
  code: z.string().describe('The line on which the change starts, trimmed.'),
  in: text.optional().describe('The enclosing class or function.'),
});

export const configSchema = mapping({
  version: z
    .literal(1, 'must be 1; a later format needs a later pycleaner')
    .describe('The format of this file.'),
  python: z
    .string()
    .regex(PYTHON_VERSION, 'must be 2.7, or 3.0 and up, such as "3.11"')
    .describe('The oldest Python that the code must run on.'),
  libraries: z.record(text, version).describe('The oldest supported version of each library.'),
  select: texts.describe('Rewrite ids or families to run. Empty means all.'),
  ignore: texts.describe('Rewrite ids or families to leave out.'),
  unsafe: z
    .union([texts, z.boolean()])
    .describe('Rewrite ids or families whose unsafe changes are applied too, or true for all.'),
  exclude: globs.describe('Paths to leave alone, written as in .gitignore.'),
  keep: z.array(kept).describe('Single changes that a review took back.'),
  extends: oneOrMore(text).describe('A config to build on: owner/repo, a path or a git URL.'),
  public: z.boolean().describe('Lets this private shared config show in public pull requests.'),
  'pull-request': mapping({
    labels: texts,
    draft: z.boolean(),
    'max-files': z.int().min(1, 'must be at least 1'),
  }).partial(),
  rewrites: z.array(rule).describe('Your own rewrites.'),
}).partial();

export type Config = z.infer<typeof configSchema>;
export type Kept = z.infer<typeof kept>;
