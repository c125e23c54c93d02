import { stringify } from 'yaml';
import { unknownName } from '../config/validate.js';
import { CUSTOM_FAMILY, type Catalogue } from '../engine/catalogue.js';
import { EXIT, UsageError } from './exit.js';
import { run as list } from './list.js';
import { ownRules } from './own-rules.js';
import { readPackageFile } from './package.js';
import { print, printable } from './terminal.js';

export async function run(catalogue: Catalogue, id: string): Promise<number> {
  const builtIn = catalogue.rewrites.find((rewrite) => rewrite.id === id);
  const families = [...catalogue.rewrites.map(({ family }) => family), CUSTOM_FAMILY];
  if (!builtIn && families.includes(id)) return list(catalogue, id, 'text');
  await print([
    builtIn
      ? readPackageFile(catalogue, `rewrites/${builtIn.family}/${id}.md`)
      : await ownPage(catalogue, id),
  ]);
  return EXIT.ok;
}

async function ownPage(catalogue: Catalogue, id: string): Promise<string> {
  const rules = await ownRules(catalogue);
  const found = rules.find(({ rule }) => rule.id === id);
  if (!found) {
    const ids = [...catalogue.rewrites, ...rules.map(({ rule }) => rule)].map(
      (rewrite) => rewrite.id,
    );
    const { cause, hint } = unknownName(id, ids);
    throw new UsageError(`${cause}. ${hint}`);
  }
  const { rule, layer, index } = found;
  const place = `${layer.file}:${layer.document.lineOf(['rewrites', index])}`;
  return printable(
    `# ${id}\n\n${rule.why.trim()}\n\nDefined at ${place}:\n\n\`\`\`yaml\n${stringify(rule)}\`\`\`\n`,
  );
}
