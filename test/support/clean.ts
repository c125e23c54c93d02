import { families, rewrites } from '../../rewrites/registry.js';
import type { Rewrite } from '../../src/engine/api/rewrite.js';
import { createCleaner } from '../../src/engine/cleaner.js';
import type { CleanOptions, Targets } from '../../src/engine/record/result.js';
import { corpusOf } from '../../src/index/corpus.js';
import { createIndex } from '../../src/index/repository-index.js';
import { compileRule } from '../../src/rules/compile.js';
import type { Rule } from '../../src/rules/rule.js';

export type Settings = Partial<CleanOptions & Targets> & {
  using?: readonly Rewrite[];
  /** The other files of the repository, by path. */
  others?: Record<string, string>;
};

/** Cleans text with every built-in rewrite for Python 3.11, unless told otherwise. */
export function clean(
  text: string,
  {
    using = rewrites,
    python = '3.11',
    libraries = {},
    path = 'app/module.py',
    others,
    ...options
  }: Settings = {},
) {
  const result = createCleaner(using, { python, libraries }, families).clean(Buffer.from(text), {
    path,
    ask:
      others &&
      createIndex(
        corpusOf(
          new Map(
            Object.entries({ ...others, [path]: text }).map(([name, code]) => [
              name,
              Buffer.from(code),
            ]),
          ),
        ),
        families,
      ).ask,
    ...options,
  });
  return { ...result, text: result.output ? Buffer.from(result.output).toString() : text };
}

export function only(...ids: string[]) {
  return rewrites.filter(({ id }) => ids.includes(id));
}

/** Cleans with rules as a team would write them in its config. */
export function cleanWith(
  rules: Partial<Rule> | Partial<Rule>[],
  text: string,
  settings: Settings = {},
) {
  const using = [rules]
    .flat()
    .map((rule, index) => compileRule({ id: `rule-${index}`, why: 'Because.', ...rule }, 'custom'));
  return clean(text, { using, ...settings });
}

export function lines(...rows: string[]) {
  return `${rows.join('\n')}\n`;
}
