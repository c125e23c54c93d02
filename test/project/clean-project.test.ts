import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cleanProject } from '../../src/project/clean-project.js';
import { compileRule } from '../../src/rules/compile.js';
import { folderWith, type Files } from '../support/files.js';

const YML = '.github/pycleaner.yml';
const catalogue = {
  families: [],
  rewrites: [],
  workerFile: new URL('../../dist/clean-worker.cjs', import.meta.url),
};
const rules = (...lines: string[]) =>
  `rewrites:\n${lines.map((line) => `  - { why: Old., ${line} }\n`).join('')}`;
const RENAME = rules('id: fresh, rename: { lib.old: lib.new }');
const USE = 'import lib\nlib.old()\n';

const clean = (files: Files, options = {}) =>
  cleanProject(folderWith(files), { catalogue, ...options });
const changed = async (files: Files, options = {}) =>
  (await clean(files, options)).files.filter(({ output }) => output).map(({ path }) => path);

test('the nearest config wins key by key, and overrides win over both', async () => {
  const files = {
    [YML]: `python: "3.9"\n${RENAME}`,
    'a.py': USE,
    'sub/a.py': USE,
    'sub/pyproject.toml': '[tool.pycleaner]\nignore = ["fresh"]',
  };
  expect(await changed(files)).toEqual(['a.py']);
  expect(await changed(files, { overrides: { ignore: [] } })).toEqual(['a.py', 'sub/a.py']);
  expect(await changed(files, { extra: { exclude: ['a.py'] } })).toEqual([]);
});

test('a script’s own block lowers its Python, unless a flag names one', async () => {
  const script = (range: string) =>
    `# /// script\r\n# requires-python = "${range}"\r\n# ///\r\n${USE}`;
  const files = {
    [YML]: `python: "3.11"\n${rules('id: fresh, rename: { lib.old: lib.new }, requires: { python: "3.10" }')}`,
    'new.py': script('>=3.12'),
    'old.py': script('>=3.8,<4'),
  };
  expect(await changed(files)).toEqual(['new.py']);
  expect(await changed(files, { overrides: { python: '3.11' } })).toEqual(['new.py', 'old.py']);
});

test('a nested rule’s paths start at its own folder', async () => {
  const config = rules('id: fresh, rename: { lib.old: lib.new }, paths: ["app/**", "!app/b.py"]');
  const files = {
    [`sub/${YML}`]: config,
    'sub/app/a.py': USE,
    'sub/app/b.py': USE,
    'sub/c.py': USE,
  };
  expect(await changed(files)).toEqual(['sub/app/a.py']);
});

test('a kept change is left undone in its file alone', async () => {
  const keep = 'keep: [{ path: a.py, rewrite: fresh, code: "lib.old()" }]\n';
  expect(await changed({ [YML]: keep + RENAME, 'a.py': USE, 'b.py': USE })).toEqual(['b.py']);
});

test('a rule waits for its library’s version, and the report says so', async () => {
  const files = {
    [YML]: rules('id: fresh, requires: { airflow: "2" }, rename: { airflow.old: airflow.new }'),
    'a.py': USE.replaceAll('lib', 'airflow'),
  };
  const off = await clean(files);
  expect(off.files).toEqual([]);
  expect(off.notes).toEqual([
    expect.stringContaining('3.8 is assumed'),
    expect.stringContaining('imports apache-airflow'),
  ]);

  const on = await clean({ ...files, 'requirements.txt': 'Apache_Airflow>=2.4\nrequests>=2' });
  expect(on.files).toHaveLength(1);
  expect(on.projects[0]?.libraries).toEqual({
    'apache-airflow': { version: '2.4', source: 'requirements.txt' },
  });
});

test('notes tell of a file outside and of a selected rule that cannot run', async () => {
  const files = {
    [YML]: rules('id: late, requires: { python: "3.12" }, match: f()'),
    'requirements.txt': '-r ../r.txt',
    'a.py': '',
  };
  expect((await clean(files, { overrides: { python: '3.9', select: ['late'] } })).notes).toEqual([
    '../r.txt leads outside the repository, so it was not read.',
    'late did not run, since it needs python 3.12+.',
  ]);
});

test('a name that another file takes stays bound, even when only one path is cleaned', async () => {
  const files = { [YML]: RENAME, 'a.py': 'from lib import old\nold()\n' };
  const cleaned = async (more: Files) =>
    Buffer.from(
      (await clean({ ...files, ...more }, { paths: ['a.py'] })).files[0]?.output ?? files['a.py'],
    ).toString();
  expect(await cleaned({})).not.toMatch(/\bold\b/);
  expect(await cleaned({ 'tests/b.py': 'from a import old\n' })).toMatch(/import.*\bold\b/);
});

test('a backport is called unused only when its last import goes', async () => {
  const files = {
    [YML]: rules('id: text, match: six.text_type, replace: str'),
    'a.py': 'import six\nsix.text_type(1)\n',
  };
  const note = expect.stringContaining('nothing imports six');
  expect((await clean(files)).notes).toContainEqual(note);
  expect(
    (await clean({ ...files, 'b.py': 'from six.moves import range\n' })).notes,
  ).not.toContainEqual(note);
});

test('a file or a nested project that cannot be read costs only itself', async () => {
  const report = await clean({
    [YML]: RENAME,
    'a.py': USE,
    'big.py': Buffer.alloc(16 * 2 ** 20 + 1, '#'),
    'sub/pyproject.toml': '{{ template }}',
    'sub/a.py': USE,
  });
  expect(report.files.map(({ path }) => path)).toEqual(['a.py']);
  expect(report.skipped).toEqual([
    { path: 'big.py', cause: 'larger than the limit of 16 MB' },
    { path: 'sub/a.py', cause: expect.stringContaining('sub/pyproject.toml:1: not valid TOML') },
  ]);
});

test.each([
  [
    `${RENAME}ignore: [fersh]`,
    ':3: ignore[0]: "fersh" is neither a rewrite nor a family. Did you mean "fresh"?',
  ],
  ['rewrites:\n  - id: a\n    why: b\n    match: "f($X"', ':4: rewrites[0].match:'],
  [
    'rewrites:\n  - id: a\n    why: b\n    match: f($X)\n    replace: g($Y)',
    ':5: rewrites[0].replace:',
  ],
])('the fault in %j is named', async (config, message) => {
  await expect(clean({ [YML]: config })).rejects.toThrow(YML + message);
});

test('threads, processes and the cache all give the result of one thread', async () => {
  const padding = `# ${'x'.repeat(100_000)}\n`;
  const sources = Array.from({ length: 12 }, (_, index) => [
    `m${index}.py`,
    USE.repeat(index) + padding,
  ]);
  const root = folderWith({ [YML]: RENAME, ...Object.fromEntries(sources) });
  const run = async (options: object) => {
    const report = await cleanProject(root, { catalogue, ...options });
    const text = (bytes?: Uint8Array) => bytes && Buffer.from(bytes).toString();
    return JSON.stringify({
      ...report,
      files: report.files.map((file) => ({
        ...file,
        input: text(file.input),
        output: text(file.output),
        hunks: text(file.hunks),
      })),
    });
  };
  const expected = await run({ jobs: 1 });
  expect(JSON.parse(expected).files).toHaveLength(11);
  const cacheFolder = folderWith();
  expect(await run({ jobs: 2, isolate: true })).toBe(expected);
  expect(await run({ jobs: 2, cacheFolder })).toBe(expected);
  const timings = {};
  expect(await run({ cacheFolder, timings })).toBe(expected);
  expect(timings).not.toHaveProperty('parse');
});

describe('an isolated worker', () => {
  const script = `
    process.on('message', ({ path }) => {
      if (path === 'crash.py') process.kill(process.pid, 'SIGKILL');
      if (path === 'hang.py') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      process.send({ result: { skipped: 'answered', changes: [], importChanges: [], notices: [], packages: [] } });
    });
    process.send('ready');`;
  const using = (text: string) => ({
    isolate: true,
    catalogue: {
      rewrites: [],
      workerFile: pathToFileURL(join(folderWith({ 'w.mjs': text }), 'w.mjs')),
    },
  });

  test('that crashes or hangs costs only that file', async () => {
    const report = await clean(
      { 'crash.py': '###', 'hang.py': '##', 'ok.py': '#' },
      { ...using(script), fileTimeoutMs: 2000 },
    );
    expect(report.skipped.map(({ cause }) => cause)).toEqual([
      'the parser crashed on it (SIGKILL)',
      'it took longer than the limit of 2 s',
      'answered',
    ]);
  });

  test('is stopped by the signal', async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('stopped'));
    await expect(
      clean(
        { 'ok.py': '##', 'hang.py': '#' },
        { ...using(script), signal: controller.signal, onProgress },
      ),
    ).rejects.toThrow('stopped');
  });

  test('that cannot start fails the run', async () => {
    await expect(clean({ 'a.py': '' }, using('process.exit(3)'))).rejects.toThrow(
      'could not start',
    );
  });
});

describe('a line that a change makes too long', () => {
  const rename = rules(`id: fresh, rename: { lib.old: lib.${'n'.repeat(100)} }`);

  test('is accepted when the project sets no length', async () => {
    expect(await changed({ [YML]: rename, 'a.py': USE })).toEqual(['a.py']);
  });

  test('is listed, and left, when the project sets one', async () => {
    const pyproject = '[tool.black]\nline-length = 90';
    const { files } = await clean({ [YML]: rename, 'a.py': USE, 'pyproject.toml': pyproject });
    expect(files[0]?.output).toBeUndefined();
    expect(files[0]?.notices).toMatchObject([{ message: expect.stringContaining('past 90') }]);
  });
});

test('a rewrite on request runs only when its own id is named', async () => {
  const rule = { id: 'taste', why: 'Taste.', rename: { 'lib.old': 'lib.new' } };
  const rewrites = [{ ...compileRule(rule, 'python'), onRequest: true }];
  const run = (overrides: object) =>
    changed({ 'a.py': USE }, { catalogue: { ...catalogue, rewrites }, overrides });
  for (const overrides of [{}, { unsafe: true }, { unsafe: ['python'] }, { select: ['python'] }])
    expect(await run(overrides)).toEqual([]);
  for (const overrides of [{ unsafe: ['taste'] }, { select: ['taste'] }])
    expect(await run(overrides)).toEqual(['a.py']);
});

test('a new import in a package never takes the name of one of its modules', async () => {
  const { files } = await clean({
    [YML]: rules('id: fresh, rename: { lib.old: lib.cache }'),
    'shop/__init__.py': 'from lib import old\nold()\n',
    'shop/cache.py': '',
  });
  expect(Buffer.from(files[0]!.output!).toString()).toBe(
    'import lib\nfrom lib import cache as old\nlib.cache()\n',
  );
});

test.each([
  ['@mock.patch("shop.orders.lib")', ['shop/stock.py']],
  ['from shop import orders as o\nmocker.patch.object(o, "lib")', ['shop/stock.py']],
  ['monkeypatch.setattr("lib.old", fake)', []],
  ['@patch("shop.orders.lib.other")', ['shop/orders.py', 'shop/stock.py']],
])('a test that says %j leaves these to change: %j', async (test, expected) => {
  const files = { [YML]: RENAME, 'shop/orders.py': USE, 'shop/stock.py': USE };
  expect(await changed({ ...files, 'tests/test_shop.py': `${test}\ndef test(): pass\n` })).toEqual(
    expected,
  );
});
