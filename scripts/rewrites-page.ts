// Prints docs/rewrites.md. A test fails when the page is out of date.
import { rewrites } from '../rewrites/registry.js';
import type { Rewrite } from '../src/engine/api/rewrite.js';
import { followsPython } from '../src/engine/catalogue.js';
import { describeRequirements } from '../src/report/notes.js';

const INTRODUCTION = `# Rewrites

<!-- Written by \`npm run docs\`. -->

Each id links to its page, which shows what it changes and what it leaves alone. \`pycleaner explain ID\` prints the same page. A family's name works wherever an id does.

| Level | Meaning | Default |
| --- | --- | --- |
| safe | Same behaviour on every supported version, short of code that inspects source or patches from elsewhere | applied |
| unsafe | The usual upgrade, but something cannot be proved; says what | listed; applied on request |
| manual | Deprecated or removed, with no single replacement | listed with advice |

The level is decided for each occurrence. "Needs" is the least target at which a rewrite runs at all, and some of its cases need more. "Gone" is the version that removes the old form. [Measurements](measurements.md#libraries) says which were run against a real library.
`;

function row({ id, family, why, requires = {}, gone = '', onRequest }: Rewrite): string {
  const { python, ...libraries } = requires;
  const needs = describeRequirements(python === '3.0' ? libraries : requires);
  const reason = why.trim().replace(/[|*_<[\\]/g, '\\$&');
  const note = onRequest ? ' On request.' : '';
  return `| [${id}](../rewrites/${family}/${id}.md) | ${reason}${note} | ${needs} | ${gone} |\n`;
}

const families = [...new Set(rewrites.map(({ family }) => family))].sort(
  (a, b) => Number(followsPython(b)) - Number(followsPython(a)),
);
const tables = families.map((name) => {
  const rows = rewrites.filter(({ family }) => family === name).map(row);
  return `\n## ${name}\n\n| Id | Why | Needs | Gone |\n| --- | --- | --- | --- |\n${rows.join('')}`;
});
process.stdout.write(INTRODUCTION + tables.join(''));
