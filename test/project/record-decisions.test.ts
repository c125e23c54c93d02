import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigTree } from '../../src/config/folder-config.js';
import { loadConfig } from '../../src/config/load.js';
import { recordDecisions } from '../../src/config/record-decisions.js';
import { Checkout } from '../../src/files/checkout.js';
import { Finder } from '../../src/files/find.js';
import { folderWith } from '../support/files.js';

const YML = '.github/pycleaner.yml';
const KEPT = { path: 'a.py', rewrite: 'f-string', code: 'x = "{}: #".format(\'\\n\')', in: 'A.b' };
const read = (root: string, path: string) => readFileSync(join(root, path), 'utf8');

test('creates a config, and records nothing twice', async () => {
  const root = folderWith();
  const decisions = { keep: [KEPT, KEPT], ignore: ['a'], unsafe: ['b'], exclude: ['c/d.py'] };
  expect(await recordDecisions(root, decisions)).toEqual([YML]);
  expect(await loadConfig(root)).toMatchObject({ ...decisions, keep: [KEPT] });
  expect(await recordDecisions(root, decisions)).toEqual([]);
});

test('keeps comments, digits, the BOM and line ends', async () => {
  const lines = [
    '\uFEFF# Ours.',
    'python: 3.10 # for now',
    'ignore: [a] # noisy',
    'unsafe: true',
    '',
  ];
  const root = folderWith({ [YML]: lines.join('\r\n') });
  await recordDecisions(root, { ignore: ['b'], unsafe: ['c'] });
  expect(read(root, YML)).toBe(lines.join('\r\n').replace('[a]', '[a, b]'));
});

test.each([
  '# Nothing yet.\n',
  'ignore: # Nothing yet.\n',
  'select: &none [] # Nothing yet.\nignore: *none\n',
  'ignore: &all [] # Nothing yet.\nselect: *all\n',
])('adds to %j', async (text) => {
  const root = folderWith({ [YML]: text });
  await recordDecisions(root, { ignore: ['b'] });
  const { ignore, select = [] } = await loadConfig(root);
  expect([ignore, select]).toEqual([['b'], []]);
  expect(read(root, YML)).toContain('# Nothing yet.');
});

test.each([
  ['ignore = ["a"] # why', 'ignore = ["a", "b"] # why'],
  ['ignore = [\n  "a" # why\n]', 'ignore = [\n  "a", # why\n  "b",\n]'],
  ['ignore = []', 'ignore = [\n    "b",\n]'],
  ['python = 3.10 # why', 'python = 3.10 # why\nignore = [\n    "b",\n]'],
])('edits %j in pyproject.toml', async (before, after) => {
  const around = (text: string) => `[tool.pycleaner]\n${text}\n\n[tool.black]\n`;
  const root = folderWith({ 'pyproject.toml': around(before) });
  expect(await recordDecisions(root, { ignore: ['b'] })).toEqual(['pyproject.toml']);
  expect(read(root, 'pyproject.toml')).toBe(around(after));
});

test.each(['[tool.pycleaner]\n', '[tool]\npycleaner = { python = "3.9" }\n'])(
  'keeps a change with %j',
  async (text) => {
    const root = folderWith({ 'pyproject.toml': text });
    await recordDecisions(root, { keep: [KEPT] });
    expect((await loadConfig(root)).keep).toEqual([KEPT]);
  },
);

test.each([[{ [YML]: 'extends: acme/.github\n' }], [{}]])(
  'hides nothing of a shared config: %j',
  async (files) => {
    const root = folderWith(files);
    const options = {
      fallback: 'acme/.github',
      loadExtended: async (source: string) => ({ source, text: 'python: "3.9"\nignore: [a]' }),
    };
    await recordDecisions(root, { ignore: ['b'] }, options);
    expect(await loadConfig(root, options)).toMatchObject({ python: '3.9', ignore: ['a', 'b'] });
  },
);

test('writes nothing through a symlink that leads outside', async () => {
  const [root, outside] = [folderWith(), folderWith()];
  symlinkSync(outside, join(root, '.github'));
  await expect(recordDecisions(root, { ignore: ['a'] })).rejects.toThrow('leads outside');
  expect(readdirSync(outside)).toEqual([]);
});

test('reaches nested configs, and takes paths literally', async () => {
  const sources = ['a.py', 'lib/a.py', 'sub/[a].py', 'sub/a.py', 'sub/old.py', '{a,b}*.py', 'b.py'];
  const root = folderWith({
    ...Object.fromEntries(sources.map((path) => [path, ''])),
    'sub/pyproject.toml':
      '[tool.pycleaner]\nignore = ["x"]\nexclude = ["old.py"]\nrewrites = [{ id = "own", why = "w", match = "f()" }]\n',
  });
  await recordDecisions(root, {
    ignore: ['y', 'own'],
    exclude: ['a.py', 'sub/[a].py', '{a,b}*.py'],
  });

  const repository = new Checkout(root, {});
  const configs = new ConfigTree(repository, {});
  expect((await configs.at('.')).get('ignore')).toEqual(['y']);
  expect((await configs.at('sub')).get('ignore')).toEqual(['x', 'y', 'own']);
  const finder = new Finder(repository, configs);
  await finder.add('.');
  expect([...finder.files].sort()).toEqual(['b.py', 'lib/a.py', 'sub/a.py']);
});
