import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];

function anchorsOf(path: string) {
  return [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('the list of rewrites is current; `npm run docs` writes it', () => {
  const generated = execFileSync('node', ['--import', 'tsx', 'scripts/rewrites-page.ts']);
  expect(readFileSync('docs/rewrites.md', 'utf8')).toBe(generated.toString());
});

test.each(pages)('each link in %s leads to a file and a heading', (page) => {
  const prose = readFileSync(page, 'utf8').replace(/^```.*?^```$/gms, '');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the node kinds are those of the installed grammar', () => {
  const written = execFileSync('npx', ['tsx', 'scripts/node-kinds.ts'], { encoding: 'utf8' });
  expect(readFileSync('src/syntax/node-kinds.ts', 'utf8')).toBe(written);
});
