// Gathers rewrites/<family>/<id>.{ts,yml} and each family.ts into rewrites/registry.ts, so that adding a rewrite edits
// no list, and so that no YAML is parsed when the program starts.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, parse as parsePath } from 'node:path';
import { parse as parseYaml } from 'yaml';

const REWRITES = new URL('../rewrites/', import.meta.url);

export function writeRegistry() {
  const imports = [];
  const entries = [];
  const known = [];
  const families = readdirSync(REWRITES, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && entry.name !== 'shared',
  );
  for (const { name: family } of families) {
    for (const name of readdirSync(new URL(family, REWRITES)).sort()) {
      if (name === 'family.ts') {
        imports.push(`import ${family} from './${family}/family.js';`);
        known.push(family);
      } else if (extname(name) === '.ts') {
        const variable = `rewrite${imports.length}`;
        imports.push(`import ${variable} from './${family}/${parsePath(name).name}.js';`);
        entries.push(`{ ...${variable}, family: '${family}' }`);
      } else if (extname(name) === '.yml') {
        const rule = parseYaml(readFileSync(new URL(`${family}/${name}`, REWRITES), 'utf8'));
        entries.push(`compileRule(${JSON.stringify(rule)}, '${family}')`);
      }
    }
  }
  const lines = [
    '// Written by scripts/registry.js.',
    "import { compileRule } from '../src/rules/compile.js';",
    "import type { Rewrite } from '../src/engine/api/rewrite.js';",
    "import type { Family } from '../src/semantics/family.js';",
    ...imports,
    `export const families: readonly Family[] = [${known.join(', ')}];`,
    `export const rewrites: readonly Rewrite[] = [\n${entries.join(',\n')}\n];`,
  ];
  writeFileSync(new URL('registry.ts', REWRITES), `${lines.join('\n')}\n`);
}
