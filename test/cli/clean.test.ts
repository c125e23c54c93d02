import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { MAIN, pycleaner } from '../support/cli.js';
import { folderWith, type Files } from '../support/files.js';

const YML = '.github/pycleaner.yml';
const OLD = 'class A(object):\n    pass\n';
const NEW = 'class A:\n    pass\n';
const NO_EVAL =
  'rewrites:\n  - { id: no-eval, why: Runs untrusted text., match: "eval($$$ARGS)" }\n';
const read = (folder: string, path: string) => readFileSync(join(folder, path), 'latin1');

function repositoryWith(files: Files, cwd = folderWith(files)) {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    [...identity, 'commit', '-qm', 'Start'],
  ])
    execFileSync('git', args, { cwd });
  return cwd;
}

test('shows the diff, changes nothing until --write, and then has nothing left', () => {
  const cwd = folderWith({ 'a.py': OLD, 'bad.py': 'class B(object:\n' });
  const shown = pycleaner(['clean'], { cwd });
  expect(shown.status).toBe(0);
  expect(shown.stdout).toContain('-class A(object):\n+class A:\n');
  expect(shown.stdout).toContain('3.8 is assumed');
  expect(shown.stderr).toMatch(/^Skipped bad.py: /);
  expect(read(cwd, 'a.py')).toBe(OLD);

  expect(pycleaner(['clean', '--write', '--check'], { cwd }).status).toBe(1);
  expect(read(cwd, 'a.py')).toBe(NEW);
  expect(pycleaner(['clean', '--check'], { cwd }).status).toBe(0);
});

test('a failed write is named, and the files that were written are still reported', () => {
  // Root may write to any file, so the write fails for want of room.
  const cwd = folderWith({ 'a.py': OLD, 'large.py': OLD + '# filler\n'.repeat(1000) });
  const script = 'trap "" XFSZ; ulimit -f 2; exec "$@" clean --write --no-cache';
  const result = spawnSync('sh', ['-c', script, 'sh', process.execPath, MAIN], {
    cwd,
    encoding: 'utf8',
  });
  expect(result).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Could not write large.py'),
  });
  expect(result.stdout).toContain('a.py');
  expect(result.stdout).not.toContain('large.py');
  expect([read(cwd, 'a.py'), readdirSync(cwd)]).toEqual([NEW, ['a.py', 'large.py']]);
  expect(read(cwd, 'large.py')).toContain(OLD);
});

test('git applies --format diff to the very bytes that --write gives', () => {
  const files = {
    'crlf.py': OLD.replaceAll('\n', '\r\n'),
    'sub/latin é.py': Buffer.from(`# coding: latin-1\n${OLD}# \xe9`, 'latin1'),
    'bom.py': `\uFEFF${OLD.trimEnd()}`,
  };
  const [patched, written] = [repositoryWith(files), folderWith(files)];
  const { bytes } = pycleaner(['clean', '..', '--format', 'diff'], { cwd: join(patched, 'sub') });
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: patched, input: bytes });
  pycleaner(['clean', '--write', written]);
  for (const path of Object.keys(files)) {
    expect(read(patched, path)).toBe(read(written, path));
    expect(read(patched, path)).toContain('class A:');
  }
});

test('standard input is shown as a diff, or filtered with --write', () => {
  const cwd = folderWith({ [YML]: 'exclude: [old]' });
  expect(pycleaner(['clean', '-'], { cwd, input: OLD }).stdout).toContain('+class A:');
  expect(pycleaner(['clean', '-', '--write'], { cwd, input: OLD }).stdout).toBe(NEW);
  expect(
    pycleaner(['clean', '-', '--write', '--stdin-filename', 'old/a.py'], { cwd, input: OLD })
      .stdout,
  ).toBe(OLD);
});

test('a git URL is cloned, cleaned and removed', () => {
  const url = pathToFileURL(repositoryWith({ 'a.py': OLD })).href;
  const env = { TMPDIR: folderWith() };
  expect(pycleaner(['clean', url, '--format', 'diff'], { env }).stdout).toContain('+++ b/a.py\n');
  expect(pycleaner(['clean', `${url}-absent`], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: git clone failed/),
  });
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test('extends takes a git URL or owner/repo, and a house rule fails --check', () => {
  const host = folderWith({ [`acme/rules.git/${YML}`]: NO_EVAL });
  const url = pathToFileURL(repositoryWith({}, join(host, 'acme/rules.git'))).href;
  const HOME = folderWith({
    '.gitconfig': `[url "${pathToFileURL(host).href}/"]\ninsteadOf = http://localhost/\n`,
  });
  const env = { HOME, GHE_HOST: 'localhost', GHE_PROTOCOL: 'http' };
  for (const name of [url, 'acme/rules']) {
    const cwd = folderWith({ [YML]: `extends: ${name}`, 'a.py': '\neval(x)\n' });
    expect(pycleaner(['clean', '--check'], { cwd, env })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('a.py:2: no-eval: Runs untrusted text.'),
    });
  }
});

test('two projects are each cleaned for their own Python', () => {
  const cwd = folderWith({
    'new/a.py': OLD,
    'new/.python-version': '3.12',
    'old/a.py': OLD,
    'old/.python-version': '2.7',
  });
  const report = JSON.parse(
    pycleaner(['clean', 'new', 'old/a.py', '--format', 'json'], { cwd }).stdout,
  );
  expect(report).toMatchObject({
    version: 1,
    fileCount: 2,
    projects: [{ folder: 'new', python: { version: '3.12' } }, { folder: 'old' }],
    notes: [expect.stringContaining('Python 2.7 is still supported')],
    files: [
      {
        path: 'new/a.py',
        changes: [{ level: 'safe', old: { start: 1, end: 1 } }],
        diff: expect.stringContaining('+class A:'),
      },
    ],
  });
});

test('SARIF is valid by the official schema', () => {
  const cwd = folderWith({
    [YML]: NO_EVAL,
    'a b#.py': `${OLD}eval(x)\n`,
    'bad.py': 'class B(object:\n',
  });
  const log = JSON.parse(pycleaner(['clean', '--format', 'sarif'], { cwd }).stdout);
  const schema = createRequire(import.meta.url)(
    '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
  );
  // Its header names draft 4, which Ajv no longer loads; its body means the same in draft 7.
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  ajv.validate({ ...schema, $schema: undefined, id: undefined }, log);
  expect(ajv.errors).toBeNull();
  expect(log.runs[0].results).toMatchObject([
    { level: 'warning' },
    {
      ruleId: 'no-eval',
      level: 'error',
      locations: [
        {
          physicalLocation: { artifactLocation: { uri: 'a%20b%23.py' }, region: { startLine: 3 } },
        },
      ],
    },
  ]);
});

test.each([
  [['clean', '--wirte'], 'Did you mean --write?'],
  [['claen'], 'Did you mean clean?'],
  [['clean', '--select', 'pyhton'], 'Did you mean "python"?'],
  [['clean', '--python', '2.6'], 'Give 2.7, or 3.0 and up'],
  [['clean', '--library', 'django'], 'such as django=4.2'],
  [['clean', '--library', 'djngo=4.2'], 'Did you mean "django"?'],
  [['clean', 'absent.py'], 'absent.py: no such file or folder'],
  [['clean', '--write', 'file:///absent'], '--write cannot change a git URL'],
])('%j is bad usage', (args, message) => {
  expect(pycleaner(args, { cwd: folderWith() })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('colour follows FORCE_COLOR and NO_COLOR, and a file cannot add its own', () => {
  const cwd = folderWith({ 'a.py': `${OLD}# \x1b[2J\n` });
  expect(
    pycleaner(['clean'], { cwd, env: { FORCE_COLOR: '1', NO_COLOR: undefined } }).stdout,
  ).toContain('\x1b[32m+class A:');
  expect(
    pycleaner(['clean'], { cwd, env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout,
  ).not.toContain('\x1b');
});

test('a closed pipe is no crash, and keeps the exit status', async () => {
  const cwd = folderWith({ 'a.py': OLD });
  const child = spawn(process.execPath, [MAIN, 'clean', '--check'], { cwd, env: process.env });
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [1, null]]);
});

test('a cached run gives the same output without loading the parser', () => {
  const cwd = folderWith({
    'a.py': OLD,
    '.github/pycleaner.yml': NO_EVAL,
    'spy.cjs':
      'const { dlopen } = process; process.dlopen = (...args) => (console.error("native"), dlopen(...args));',
  });
  const env = {
    XDG_CACHE_HOME: folderWith(),
    NODE_OPTIONS: `${process.env.NODE_OPTIONS} --require ./spy.cjs`,
  };
  const [cold, warm] = [pycleaner(['clean'], { cwd, env }), pycleaner(['clean'], { cwd, env })];
  expect(cold.stderr).toContain('native');
  expect(warm).toMatchObject({ stdout: cold.stdout, stderr: '' });
  expect(readdirSync(env.XDG_CACHE_HOME)).toEqual(['pycleaner']);
});

test('the file by which the cache knows a build changes with any code that cleans', () => {
  const built = (name: string) => read(dirname(MAIN), name);
  const digest = createHash('sha256').update(built('clean.script.js')).digest('hex');
  expect(built('clean-worker.cjs')).toContain(digest);
});

test('--timings names phases and the user’s own rules', () => {
  const cwd = folderWith({ [YML]: NO_EVAL, 'a.py': 'eval(x)\n' });
  expect(pycleaner(['clean', '--timings', '--no-cache'], { cwd }).stderr).toMatch(
    /ms +clean\n[^]* ms +no-eval\n/,
  );
});

test.each([
  ['pass', 1],
  ['def assertEquals(self, a, b): pass', 0],
])('an alias under an imported test base whose body is %j gives --check %i', (body, status) => {
  const cwd = folderWith({
    'base.py': `import unittest\nclass ShopTest(unittest.TestCase):\n    ${body}\n`,
    'test_a.py':
      'from base import ShopTest\nclass A(ShopTest):\n    def test(self):\n        self.assertEquals(1, 1)\n',
  });
  expect(pycleaner(['clean', '--check', '--no-cache'], { cwd }).status).toBe(status);
});

test('a long list of optional changes is cut short in text, and whole in JSON', () => {
  const cwd = folderWith({ 'a.py': 'print("%s!" % value)\n'.repeat(25) });
  const { stdout } = pycleaner(['clean'], { cwd });
  expect(stdout.match(/^ {2}a\.py:\d+: percent-format/gm)).toHaveLength(20);
  expect(stdout).toContain('5 more of percent-format');
  const { files } = JSON.parse(pycleaner(['clean', '--format', 'json'], { cwd }).stdout);
  expect(files[0].notices).toHaveLength(25);
});

test.each(['user.py', 'vendor/user.py'])(
  'a cached run sees that %s now takes an import',
  (user) => {
    const cwd = folderWith({
      'a.py': 'from typing import List\nx: List[int] = []\n',
      'b.py': '',
      [user]: '',
    });
    const env = { XDG_CACHE_HOME: folderWith() };
    const diff = () => pycleaner(['clean', '--python', '3.9'], { cwd, env }).stdout;
    for (const run of [diff(), diff()]) expect(run).toContain('-from typing import List');
    writeFileSync(join(cwd, user), 'from a import List\n');
    expect(diff()).not.toContain('-from typing import List');
  },
);

test.each([
  ['from django.utils import timezone', 'import datetime\n\nZONE = datetime.timezone.utc\n'],
  ['from datetime import timezone', 'from datetime import timezone\n\nZONE = timezone.utc\n'],
])('a new import hides nothing from a file that has a star import after %j', (own, cleaned) => {
  const cwd = folderWith({
    'models.py': 'from django.utils.timezone import utc\n\nZONE = utc\n',
    'views.py': `${own}\nfrom models import *\nprint(timezone)\n`,
  });
  pycleaner(['clean', '--write', '--python', '3.10', '--library', 'django=4.2'], { cwd });
  expect(read(cwd, 'models.py')).toBe(cleaned);
});

test('a setting that another file reads keeps its name', () => {
  const settings = 'INSTALLED_APPS = []\nPASSWORD_RESET_TIMEOUT_DAYS = 2\n';
  const cleaned = (view: string) => {
    const cwd = folderWith({ 'settings.py': settings, 'views.py': view });
    pycleaner(['clean', '--write', '--library', 'django=3.2'], { cwd });
    return read(cwd, 'settings.py');
  };
  expect(cleaned('')).not.toContain('_DAYS');
  expect(cleaned('print(settings.PASSWORD_RESET_TIMEOUT_DAYS)\n')).toBe(settings);
});
