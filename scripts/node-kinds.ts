// Prints src/syntax/node-kinds.ts, from the grammar that tree-sitter-python ships.
import { createRequire } from 'node:module';
import { format, resolveConfig } from 'prettier';

interface GrammarType {
  type: string;
  subtypes?: unknown[];
  fields?: Record<string, { types: { type: string }[] }>;
}

const grammar: GrammarType[] = createRequire(import.meta.url)(
  'tree-sitter-python/src/node-types.json',
);

function union(names: string[]): string {
  return [...new Set(names)]
    .sort()
    .map((name) => JSON.stringify(name))
    .join(' | ');
}

// An alias such as as_pattern_target is listed only as the type of a field.
const inFields = grammar.flatMap(({ fields = {} }) =>
  Object.values(fields).flatMap(({ types }) => types),
);
const supertypes = grammar.filter(({ subtypes }) => subtypes).map(({ type }) => type);
const kinds = [...grammar, ...inFields]
  .map(({ type }) => type)
  .filter((type) => !supertypes.includes(type));
const fields = grammar.flatMap(({ fields = {} }) => Object.keys(fields));
const code = `// Written by \`npm run node-kinds\`, from the grammar of tree-sitter-python.

export type NodeKind = ${union(kinds)};

export type FieldName = ${union(fields)};
`;
const filepath = 'src/syntax/node-kinds.ts';
process.stdout.write(await format(code, { ...(await resolveConfig(filepath)), filepath }));
