import { didYouMean } from '../config/suggest.js';
import { CUSTOM_FAMILY, followsPython, type Catalogue } from '../engine/catalogue.js';
import { describeRequirements } from '../report/notes.js';
import type { SelectedRewrite } from '../workers/settings.js';
import { EXIT, UsageError } from './exit.js';
import { ownRules } from './own-rules.js';
import { print, printable, stdoutColors } from './terminal.js';

export async function run(
  catalogue: Catalogue,
  family: string | undefined,
  format: string,
): Promise<number> {
  const own = (await ownRules(catalogue)).map(({ rule }) => ({ ...rule, family: CUSTOM_FAMILY }));
  const all = [...catalogue.rewrites, ...own].map(
    ({ id, family, why, requires, gone, onRequest }: SelectedRewrite) => ({
      id,
      family,
      why,
      requires,
      gone,
      onRequest,
    }),
  );
  const families = [...new Set(all.map((rewrite) => rewrite.family))].sort(
    (a, b) => Number(followsPython(b)) - Number(followsPython(a)),
  );
  if (family === CUSTOM_FAMILY && own.length === 0)
    throw new UsageError('no config here has any rewrites of your own');
  if (family !== undefined && !families.includes(family)) {
    const hint = didYouMean(family, families) ?? `The families are ${families.join(', ')}.`;
    throw new UsageError(`there is no family "${family}". ${hint}`);
  }
  const groups = (family === undefined ? families : [family]).map((name) =>
    all.filter((rewrite) => rewrite.family === name),
  );
  await print([
    format === 'json'
      ? `${JSON.stringify(groups.flat(), undefined, 2)}\n`
      : groups.map(formatFamily).join('\n'),
  ]);
  return EXIT.ok;
}

function formatFamily(rewrites: readonly SelectedRewrite[]): string {
  const colors = stdoutColors();
  const width = Math.max(...rewrites.map(({ id }) => id.length));
  const rows = rewrites.map(({ id, why, requires, onRequest }) => {
    const conditions = [describeRequirements(requires), onRequest && 'on request'];
    const needs = printable(conditions.filter(Boolean).join(', '));
    return `  ${id.padEnd(width)}  ${printable(why.trim())}${needs && colors.dim(` [${needs}]`)}\n`;
  });
  return `${colors.bold(rewrites[0]?.family)}\n${rows.join('')}`;
}
