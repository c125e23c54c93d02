import { Checkout } from '../../src/files/checkout.js';
import { affectsTargets } from '../../src/targets/file-names.js';
import { ProjectTree } from '../../src/targets/project.js';
import { folderWith, type Files } from '../support/files.js';

const pythonAt = (files: Files, folder = '.') =>
  new ProjectTree(new Checkout(folderWith(files), {})).at(folder).python;
const requiresPython = (range: string) => ({
  'pyproject.toml': `[project]\nrequires-python = "${range}"\n`,
});
const envlist = (list: string) => ({ 'tox.ini': `[tox]\nenvlist = ${list}\n` });
const nox = (body: string) => ({ 'noxfile.py': `import nox\n${body}\n` });
const job = (body: string, top = '') => ({
  '.github/workflows/ci.yml': `${top}\njobs:\n  one: {${body}}\n`,
});
const setUp = (version: string, command: string) =>
  `steps: [{uses: actions/setup-python@v5, with: {python-version: "${version}"}}, {run: "${command}"}]`;
const conda = (spec: string) => ({
  'environment.yml': `dependencies:\n  - python-dateutil=2.8\n  - ${spec}\n  - pip: [six]\n`,
});

const NAMED: [string, Files, string][] = [
  ['runtime.txt', { 'runtime.txt': 'python-3.7.16\n' }, '3.7'],
  ['Conda', conda('python=3.10'), '3.10'],
  ['Conda, with a channel and a range', conda('conda-forge::python >=3.9,<3.12'), '3.9'],
  ['Conda, with an upper bound', conda('python<3.10'), '3.9'],
  ['a vendor’s image', { Dockerfile: 'FROM amazon/aws-lambda-python:3.9\n' }, '3.9'],
  [
    'uv in a workflow',
    {
      '.github/workflows/ci.yml':
        'jobs:\n  test:\n    steps:\n      - run: uv python install 3.12 3.10\n      - run: pytest\n',
    },
    '3.10',
  ],
  ['Conda, with a build', conda('python=3.11.4=h2755cc3_0'), '3.11'],
  ['Conda, with spaces', conda('python 3.9.* *_cpython'), '3.9'],
  ['a Dockerfile', { Dockerfile: '# FROM python:2.7\nFROM python:3.11-slim\n' }, '3.11'],
  [
    'an ARG',
    {
      'Dockerfile.prod':
        'ARG V="3.10"\nARG BASE=python:$V\nfrom --platform=$P \\\n ${BASE}-slim as app',
    },
    '3.10',
  ],
  ['a default in place', { 'api.dockerfile': 'ARG V\nFROM python:${V:-3.9}' }, '3.9'],
  [
    'a stage built on another',
    {
      Dockerfile:
        'FROM python:3.12 AS base\nFROM node:20\nFROM base\nRUN python <<END\nfrom os import sep\nEND',
    },
    '3.12',
  ],
  ['an earlier stage', { Dockerfile: 'FROM python:3.9 AS test\nFROM python:3.12' }, '3.9'],
  ['a registry', { Containerfile: 'FROM localhost:5000/lambda/python:3.9@sha256:ab' }, '3.9'],
  ["another image's tag", { Dockerfile: 'FROM apache/airflow:2.7.1-python3.10' }, '3.10'],
  ['Python 2 by its major version', { Dockerfile: 'FROM python:2-alpine' }, '2.7'],
  ['a folder of Dockerfiles', { 'compose/production/web/Dockerfile': 'FROM python:3.11' }, '3.11'],
  ['tox', envlist('py311, py310, lint'), '3.10'],
  ['tox, with braces', envlist('\n  py{310, 39}-django{32,42}\n  docs'), '3.9'],
  ['tox, with a range', envlist('py3{9-13}'), '3.9'],
  ['tox, with dots', envlist('{3.11,pypy3.10}-django-{2.2,3.2}'), '3.10'],
  ["tox's base Python", { 'tox.ini': '[testenv]\nbasepython = /usr/bin/python3.9' }, '3.9'],
  ['tox in setup.cfg', { 'setup.cfg': '[tox:tox]\nenv_list = py27,py36' }, '2.7'],
  ['tox.toml', { 'tox.toml': 'env_list = ["3.13", "3.10", "type"]' }, '3.10'],
  [
    'a product in tox.toml',
    { 'tox.toml': 'env_list = [{product = [{prefix = "py3", start = 9}, ["a"]]}]' },
    '3.9',
  ],
  ['tool.tox', { 'pyproject.toml': '[tool.tox]\nenv_list = ["py312", "py311"]' }, '3.11'],
  [
    "tool.tox's INI",
    { 'pyproject.toml': '[tool.tox]\nlegacy_tox_ini = """\n  [tox]\n  envlist = py{37,38}\n"""' },
    '3.7',
  ],
  [
    'nox',
    nox(
      '# python="2.7"\n@nox.session(python=["3.10", "3.9"])\ndef check(s): s.install("x", "2.7")',
    ),
    '3.9',
  ],
  [
    'nox, through names',
    nox('OLD: str = "3.9"\nALL = [OLD] + ["3.12"]\n@nox.session(py=ALL)\ndef check(s): ...'),
    '3.9',
  ],
  [
    'nox, with one Python for the tests',
    nox('@nox.session(python="3.11")\ndef tests(s): ...'),
    '3.11',
  ],
  [
    "nox's parameters",
    nox(
      '@nox.session\n@nox.parametrize("django, python", [("3.2", "3.9"), ("5.0", "3.12")])\ndef check(s): ...',
    ),
    '3.9',
  ],
  [
    "nox's parameters, in a comprehension",
    nox(
      '@nox.parametrize("python,lib", [(p, l) for p in ("3.9", "3.10") for l in ("2.2", "3.0")])\ndef check(s): ...',
    ),
    '3.9',
  ],
  ['a matrix', job('strategy: {matrix: {python-version: [3.10, "3.12"], django: [3.2]}}'), '3.10'],
  [
    "a matrix's include",
    job('strategy: {matrix: {py: [3.11], include: [{py: pypy-3.9}], exclude: [{py: 3.6}]}}'),
    '3.9',
  ],
  [
    'a matrix key of any name',
    job(`strategy: {matrix: {v: [3.9, 3.13]}}, ${setUp('${{ matrix.v }}', 'tox')}`),
    '3.9',
  ],
  [
    'one job that tests',
    job(setUp('${{ env.WHICH }}', 'pip install . && pytest'), 'env: {WHICH: 3.11}'),
    '3.11',
  ],
  ['a container', job('container: "python:3.9", steps: [{run: python manage.py test}]'), '3.9'],
  [
    'a called workflow',
    job(`uses: a/b/c.yml@v1, with: {python-versions: '["3.9", "3.12"]'}`),
    '3.9',
  ],
  ['Travis', { '.travis.yml': 'python: [3.6, nightly]\njobs: {include: [{python: 3.5}]}' }, '3.5'],
  [
    'GitLab',
    {
      '.gitlab-ci.yml':
        'image: {name: "python:3.11"}\ntest: {script: [!reference [.a, b], pytest]}',
    },
    '3.11',
  ],
  [
    "GitLab's matrix",
    {
      '.gitlab-ci.yml':
        'spec: {}\n---\nt: {image: "python:$V", parallel: {matrix: [{V: [3.9, 3.10]}]}}',
    },
    '3.9',
  ],
  ['Ruff', { 'ruff.toml': 'target-version = "py311"' }, '3.11'],
  ['Black', { 'pyproject.toml': '[tool.black]\ntarget-version = ["py310", "py37"]' }, '3.7'],
];

describe('with no declared Python', () => {
  test.each<[string, Files]>([
    ['the newest image', { Dockerfile: 'FROM python:3-slim' }],
    ['an image of something else', { Dockerfile: 'FROM alpine:3.9' }],
    ['a stage that only builds', { Dockerfile: 'FROM python:3.12 AS docs\nFROM ubuntu:20.04' }],
    [
      'an image for the docs',
      { 'Dockerfile.docs': 'FROM python:3.12', 'docker/docs/Dockerfile': 'FROM python:3.12' },
    ],
    ["Conda's newest", conda('python=3')],
    ['a job that publishes', job(setUp('3.12', 'pip install pytest build; twine upload'))],
    [
      'tox environments for side jobs',
      envlist('py3, py312-lint\n[testenv:docs]\nbasepython = python3.12'),
    ],
    ['a nox session that lints', nox('@nox.session(python="3.12")\ndef lint(s): ...')],
  ])('none is taken from %s', (_, files) => {
    expect(pythonAt(files)).toBeUndefined();
  });

  test.each(NAMED)('it is read from %s', (_, files, version) => {
    const python = pythonAt(files);
    expect(python?.version).toBe(version);
    expect(python?.source?.split(' ')[0]).toBe(Object.keys(files)[0]);
  });

  test('the oldest of all files counts', () => {
    const files = {
      '.python-version': '3.13',
      Dockerfile: 'FROM python:3.12',
      ...envlist('py311'),
    };
    expect(pythonAt(files)).toEqual({ version: '3.11', source: 'tox.ini (envlist)' });
  });

  test('a side job still lowers the target, further down too', () => {
    expect(pythonAt(job(setUp('3.7', 'flake8')))?.version).toBe('3.7');
    expect(
      pythonAt({ ...job(setUp('3.9', 'python a/b.py')), 'a/runtime.txt': 'python-3.12.1' }, 'a')
        ?.version,
    ).toBe('3.9');
  });
});

describe("a folder's own files", () => {
  const root = requiresPython('>=3.11');

  test.each<Files>([
    { 'a/runtime.txt': 'python-3.9.1' },
    { 'a/.python-version': '3.9' },
    { 'a/Dockerfile': 'FROM python:3.9' },
    { 'a/environment.yml': 'dependencies: [python=3.9]' },
    { 'a/Pipfile': '[requires]\npython_version = "3.9"' },
    { 'a/ruff.toml': 'target-version = "py39"' },
  ])('lower the target there and below, and nowhere else: %j', (own) => {
    const versions = ['.', 'a', 'a/b', 'c'].map(
      (folder) => pythonAt({ ...root, ...own }, folder)?.version,
    );
    expect(versions).toEqual(['3.11', '3.9', '3.9', '3.11']);
  });

  test('never raise it, unless they declare one', () => {
    expect(pythonAt({ ...root, 'a/.python-version': '3.13' }, 'a')).toEqual(pythonAt(root));
    expect(pythonAt({ ...envlist('py39'), 'a/Dockerfile': 'FROM python:3.13' }, 'a')?.version).toBe(
      '3.9',
    );
    expect(
      pythonAt({ ...root, 'a/setup.cfg': '[options]\npython_requires = >=3.13' }, 'a')?.version,
    ).toBe('3.13');
  });

  test('lower its own declaration only if the code runs on them', () => {
    expect(pythonAt({ ...root, Dockerfile: 'FROM python:3.10' })).toEqual({
      version: '3.10',
      source: 'Dockerfile',
    });
    expect(pythonAt({ ...root, ...envlist('py27'), '.travis.yml': 'python: 2.7' })?.version).toBe(
      '3.11',
    );
  });
});

describe('a file that cannot be read', () => {
  test.each<[string, string]>([
    ['.github/workflows/ci.yml', 'jobs: [\n'],
    ['.travis.yml', 'python: *nothing'],
    ['.gitlab-ci.yml', '['.repeat(50_000)],
    ['environment.yml', 'a: b: c'],
    ['tox.toml', 'env_list = ['],
    ['tox.ini', `[tox]\nenvlist = py39${'-{a,b,c}'.repeat(30)}`],
    ['noxfile.py', 'f"{'.repeat(50_000)],
    ['Dockerfile', '#'.repeat(2_000_000)],
  ])('keeps an undeclared target from rising: %s', (file, text) => {
    expect(pythonAt({ [file]: text })).toBeUndefined();
    expect(pythonAt({ [file]: text, '.python-version': '3.12' })).toEqual({
      version: '3.8',
      source: `${file} (cannot be read, so 3.8 is assumed)`,
    });
    expect(pythonAt({ [file]: text, ...requiresPython('>=3.11') })?.version).toBe('3.11');
  });

  test('is not one that is empty, or of an unexpected shape', () => {
    const files = {
      '.travis.yml': '',
      '.gitlab-ci.yml': '&a {t: *a}',
      'environment.yml': 'text',
      'noxfile.py': '@(\n',
      'Dockerfile/a': '',
      docker: '',
    };
    expect(pythonAt({ ...files, '.python-version': '3.12' })?.version).toBe('3.12');
  });
});

test('each file that is read affects the targets', () => {
  expect(
    NAMED.flatMap(([, files]) => Object.keys(files)).filter((path) => !affectsTargets(path)),
  ).toEqual([]);
  expect(
    ['dockerfile.py', 'Dockerfile.dockerignore', 'workflows/ci.yml', 'environments.yml'].filter(
      affectsTargets,
    ),
  ).toEqual([]);
});
