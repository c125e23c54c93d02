import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadConfig } from '../../src/config/load.js';
import { folderWith, type Files } from '../support/files.js';

const YML = '.github/pycleaner.yml';
const load = (files: Files, options = {}) => loadConfig(folderWith(files), options);
const rule = (id: string, why: string) => `  - { id: ${id}, why: ${why}, match: "f()" }\n`;
const sharing = (text: string, confidential = false) => ({
  loadExtended: async (name: string) =>
    name === 'acme/.github' ? { text, source: name, confidential } : undefined,
});

test.each<[string, Files]>([
  ['YAML', { [YML]: 'python: 3.10\nlibraries: {django: 4.20}\nignore:\n' }],
  ['TOML', { 'pyproject.toml': '[tool.pycleaner]\npython = 3.10\nlibraries.django = 4.20\n' }],
  [
    'UTF-16 with CRLF',
    {
      '.GitHub/PyCleaner.YAML': Buffer.from(
        '\uFEFFpython: 3.10\r\nlibraries:\r\n  django: 4.20\r\n',
        'utf16le',
      ),
    },
  ],
])('unquoted versions keep their digits in %s', async (_, files) => {
  expect(await load(files)).toMatchObject({ python: '3.10', libraries: { django: '4.20' } });
});

test('the YAML file wins over pyproject.toml key by key', async () => {
  const files = {
    [YML]: 'ignore: [a]',
    'pyproject.toml': '[tool.pycleaner]\nignore = ["b"]\npull-request = { max-files = 5 }',
  };
  expect(await load(files)).toMatchObject({ ignore: ['a'], 'pull-request': { 'max-files': 5 } });
});

test.each([
  ['\nignor: [a]', ':2: ignor: is not a known key. Did you mean "ignore"?'],
  [
    'pull-request:\n  max_files: 3',
    ':2: pull-request.max_files: is not a known key. Did you mean "max-files"?',
  ],
  ['ignore: f-string', ':1: ignore: must be a list. Did you mean ["f-string"]?'],
  ['unsafe: tornado', ':1: unsafe: must be a list or true or false'],
  ['python: py311', ':1: python: "py311" must be 2.7, or 3.0 and up'],
  ['version: 2', ':1: version: must be 1'],
  ['exclude:\n  - *.py', ':2: not valid YAML: *.py names no anchor. Put quotes'],
  ['a:\n\tb: 1', ':2: not valid YAML'],
  ['- a', ':1: must be a mapping'],
  ['rewrites:\n  - id: a\n    match: f()', ':2: rewrites[0].why: is missing'],
  ['rewrites:\n  - id: a\n    why: b', ':2: rewrites[0]: needs one of match'],
  [
    'rewrites:\n  - id: a\n    why: b\n    rename:\n      a.b: { too: c }',
    ':5: rewrites[0].rename.a.b.too: is not a known key. Did you mean "to"?',
  ],
  [
    `rewrites:\n${rule('a', 'x')}${rule('a', 'y')}`,
    ':3: rewrites[1].id: "a" is the id of an earlier',
  ],
  ['extends: acme/none', ':1: extends: no config was found at "acme/none"'],
  ['extends: ./pycleaner.yml', ':1: extends: goes in a circle'],
])('the fault in %j is named', async (text, message) => {
  await expect(load({ [YML]: text })).rejects.toThrow(YML + message);
});

test('a fault in pyproject.toml has its line', async () => {
  const text = '[project]\n[[tool.pycleaner.rewrites]]\nid = "a"\nwhy = "b"\nmach = "f()"\n';
  await expect(load({ 'pyproject.toml': text })).rejects.toMatchObject({
    file: 'pyproject.toml',
    line: 5,
    key: 'rewrites[0].mach',
    hint: 'Did you mean "match"?',
  });
});

test('what was pasted or saved wrongly is named', async () => {
  await expect(load({ [YML]: Buffer.from('\n# caf\xe9', 'latin1') })).rejects.toThrow(
    ':2: not valid UTF-8',
  );
  await expect(load({ [YML]: 'select: []\npython:\u00a0"3.9"\nignore: []' })).rejects.toThrow(
    'no-break space',
  );
});

test('the limit on size is named', async () => {
  await expect(load({ [YML]: '#'.repeat(2 ** 20 + 1) })).rejects.toThrow('limit of 1 MB');
  await expect(load({ [YML]: `exclude: ["${'{a,b}'.repeat(199)}"]` })).rejects.toThrow(
    'limit of 256 alternatives',
  );
});

describe('extends', () => {
  const base = `python: "3.9"\nignore: [x]\nrewrites:\n${rule('a', 'base')}${rule('b', 'base')}`;

  test.each(['acme/.github', '../base.yml', 'base.yml'])(
    '%s adds up rewrites, and the nearer key wins',
    async (name) => {
      const files = {
        [YML]: `extends: ${name}\nignore: []\nrewrites:\n${rule('b', 'own')}`,
        'base.yml': base,
      };
      expect(await load(files, sharing(base))).toMatchObject({
        python: '3.9',
        ignore: [],
        rewrites: [{ why: 'base' }, { why: 'own' }],
      });
    },
  );

  test('the fallback serves only a repository with no config', async () => {
    const options = { ...sharing(base), fallback: 'acme/.github' };
    expect((await load({}, options)).python).toBe('3.9');
    expect((await load({ [YML]: '' }, options)).python).toBeUndefined();
    expect((await load({}, { ...options, fallback: 'other/.github' })).python).toBeUndefined();
  });

  test('a confidential config is used, and quoted, only if it says that it is public', async () => {
    const files = { [YML]: 'extends: acme/.github' };
    await expect(load(files, sharing(base, true))).rejects.toThrow('"public: true"');
    await expect(load(files, sharing('secret-key: 1', true))).rejects.toThrow(
      /^(?!.*secret).*is private/,
    );
    expect((await load(files, sharing(`public: true\n${base}`, true))).python).toBe('3.9');
  });

  test('leads out of the repository only when that is trusted', async () => {
    const outside = folderWith({ [YML]: base });
    const files = { [YML]: `extends: ${outside}` };
    expect((await load(files, { trusted: true })).python).toBe('3.9');
    await expect(load(files)).rejects.toThrow('leads outside');
    const root = folderWith();
    symlinkSync(join(outside, '.github'), join(root, '.github'));
    expect((await loadConfig(root)).python).toBeUndefined();
  });
});

test('the published JSON Schema is current (npm run schema)', () => {
  const generated = execFileSync(process.execPath, ['--import', 'tsx', 'scripts/schema.ts'], {
    encoding: 'utf8',
    env: process.env,
  });
  expect(readFileSync('schema/pycleaner.schema.json', 'utf8')).toBe(generated);
});
