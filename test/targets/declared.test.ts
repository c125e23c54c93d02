import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Checkout } from '../../src/files/checkout.js';
import { affectsTargets } from '../../src/targets/file-names.js';
import { libraryVersions } from '../../src/targets/libraries.js';
import { ProjectTree } from '../../src/targets/project.js';
import { folderWith, type Files } from '../support/files.js';

const projectAt = (files: Files, folder = '.') =>
  new ProjectTree(new Checkout(folderWith(files), {})).at(folder);
const requiresPython = (range: string) => ({
  'pyproject.toml': `[project]\nrequires-python = "${range}"\n`,
});
const setup = (body: string) => ({ 'setup.py': `from setuptools import setup\n${body}\n` });
const dependencies = (...lines: string[]) => ({
  'pyproject.toml': `[project]\ndependencies = ${JSON.stringify(lines)}\n`,
});
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const UV_LOCK = { 'uv.lock': 'version = 1\n\n[[package]]\nname = "django"\nversion = "5.1.2"\n' };

describe('the oldest Python', () => {
  test.each<[string, Files, string | undefined]>([
    ['a lower bound', requiresPython('>=3.10'), '3.10'],
    ['a range', requiresPython('<4, >= 3.9.2'), '3.9'],
    ['an open bound, which allows 3.7.1', requiresPython('>3.7'), '3.7'],
    ['Python 2', requiresPython('>=2.7, !=3.0.*, !=3.1.*'), '2.7'],
    ['a major version', requiresPython('>=3'), '3.0'],
    ['a ceiling alone', requiresPython('<4'), undefined],
    ['Poetry', { 'pyproject.toml': '[tool.poetry.dependencies]\npython = "~2.7 || ^3.6"' }, '2.7'],
    ['setup.cfg', { 'setup.cfg': '[options]\npython_requires =\n  >=3.7  # why\n' }, '3.7'],
    [
      'setup.py',
      setup('# python_requires=">=3.12"\nsetup(python_requires=">=3.6", version="3.1")'),
      '3.6',
    ],
    ['a variable', setup('OLDEST = (">=3." "9")\nsetup(python_requires=OLDEST)'), '3.9'],
    ['an annotated variable', setup('PY: str = ">=3.7"\nsetup(python_requires=PY)'), '3.7'],
    ['an f-string', setup('MIN = "3.6"\nsetup(python_requires=f">={MIN}")'), '3.6'],
    ['a tuple', setup('MIN = (3, 6)\nsetup(python_requires=">=%d.%d" % MIN)'), '3.6'],
    ['a dict', setup('setup(**{"python_requires": ">=3.11", "version": "2.0"})'), '3.11'],
    [
      'classifiers, where the bound is computed',
      setup(`setup(python_requires=">=%s" % V, classifiers=[
        "Programming Language :: Python :: 3", "Programming Language :: Python :: 3.10",
        "Programming Language :: Python :: 3.9"])`),
      '3.9',
    ],
    ['.python-version', { '.python-version': '# 2.7\n3.12.1\npypy3.10-7.3.12\nsystem\n' }, '3.10'],
    ['Pipfile', { Pipfile: '[requires]\npython_version = "3.11"\n' }, '3.11'],
    ['a declaration over a pin', { ...requiresPython('>=3.9'), '.python-version': '3.13' }, '3.9'],
    [
      'a BOM and CRLF',
      { 'pyproject.toml': '\uFEFF[project]\r\nrequires-python = ">=3.10"\r\n' },
      '3.10',
    ],
    ['UTF-16', { '.python-version': utf16('\uFEFF3.11\r\n') }, '3.11'],
    ['UTF-16, big-endian with no BOM', { '.python-version': utf16('3.11\n').swap16() }, '3.11'],
    ['odd letter case', { 'Setup.CFG': '[Options]\nPython-Requires = >=3.7\n' }, '3.7'],
  ])('from %s', (_, files, version) => {
    expect(projectAt(files).python?.version).toBe(version);
  });

  test('comes from the nearest project that declares one', () => {
    const files = {
      ...requiresPython('>=3.12'),
      'old/setup.cfg': '[options]\npython_requires = >=3.6',
      'old/a/b.py': '',
      'plain/pyproject.toml': '[tool.black]',
    };
    expect(projectAt(files, 'old/a').python).toEqual({
      version: '3.6',
      source: 'old/setup.cfg (python_requires)',
    });
    expect(projectAt(files, 'plain').python?.version).toBe('3.12');
  });

  test('is never guessed from a broken file', () => {
    expect(() => projectAt(requiresPython('three'))).toThrow(
      /requires-python.*"three" is not a range/,
    );
    expect(() => projectAt({ Pipfile: '[requires]\npython_version = 3.10' })).toThrow(
      /python_version: must be text/,
    );
    expect(() => projectAt({ 'pyproject.toml': '\n[project' })).toThrow(
      /pyproject.toml:2: not valid TOML/,
    );
  });
});

describe('the oldest version of a library', () => {
  const django = (files: Files, folder = '.') => {
    const { requirements, pins } = projectAt(files, folder);
    return libraryVersions(requirements, pins, '3.9').django?.version;
  };

  test.each<[string, Files, string | undefined]>([
    ['extras and parentheses', dependencies('Django[argon2] (>=4.2,<6)'), '4.2'],
    [
      'a group',
      { 'pyproject.toml': '[dependency-groups]\nweb = ["django~=4.1", {include-group = "x"}]' },
      '4.1',
    ],
    [
      'Poetry',
      {
        'pyproject.toml':
          '[tool.poetry.group.a.dependencies]\nDjango = [{version = "^2.2", python = "<3.8"}, {version = "^4.2", python = ">=3.8"}]',
      },
      '4.2',
    ],
    ['setup.cfg', { 'setup.cfg': '[options]\ninstall_requires =\n  six\n  Django>=3.2\n' }, '3.2'],
    [
      'setup.py',
      setup('base = ["six"]\nbase.append("Django>=3.1")\nsetup(install_requires=base + ["x"])'),
      '3.1',
    ],
    [
      'a file that setup.py reads',
      { ...setup('setup(install_requires=read("deps/a.txt"))'), 'deps/a.txt': 'django>=2.2' },
      '2.2',
    ],
    [
      'a file that setup.cfg names',
      { 'setup.cfg': '[options]\ninstall_requires = file: a.txt, b.txt', 'b.txt': 'django>=2.2' },
      '2.2',
    ],
    [
      'classifiers, where the package gives no bound',
      {
        ...setup('setup(classifiers=["Framework :: Django :: 3.2"])'),
        'requirements-dev.txt': 'django==5.1',
      },
      '3.2',
    ],
    ['an extra of setup.py', setup('setup(extras_require={"django": ["django>=4.0"]})'), '4.0'],
    ['Pipfile', { Pipfile: '[packages]\ndjango = {version = "==4.2.*"}\n' }, '4.2'],
    [
      'hashes',
      { 'requirements.txt': 'django==4.2.7 \\\n  --hash=sha256:ab\n  # via x\n' },
      '4.2.7',
    ],
    [
      '-r, in a circle',
      { 'requirements.txt': '-r deps/a.txt', 'deps/a.txt': 'django>=4\n-r ../requirements.txt' },
      '4',
    ],
    ['PowerShell', { 'requirements.txt': utf16('\uFEFFDjango==5.0\r\n') }, '5.0'],
    [
      'the lowest of several',
      { ...dependencies('django>=3.2'), 'requirements/dev.txt': 'django==5.0' },
      '3.2',
    ],
    [
      'markers',
      dependencies('django>=2.2; python_version<"3.8"', 'django>=4.2; python_version>="3.8"'),
      '4.2',
    ],
    [
      'a marker that leaves a Python open',
      dependencies('django; python_version<"3.10"', 'django>=5; python_version>="3.10"'),
      undefined,
    ],
    [
      'a ceiling below the only bound',
      { ...dependencies('django<3'), 'requirements-docs.txt': 'django>=4' },
      undefined,
    ],
    ['a bound rather than the lock', { ...dependencies('django>=4.2'), ...UV_LOCK }, '4.2'],
    ['the lock, with no bound', { ...dependencies('django'), ...UV_LOCK }, '5.1.2'],
    [
      'Pipfile.lock',
      { 'Pipfile.lock': '{"default": {"django": {"version": "==4.0.1"}}}' },
      '4.0.1',
    ],
    ['-c', { 'requirements.txt': 'django\n-c pins.txt', 'pins.txt': 'django==4.1' }, '4.1'],
    [
      'a URL',
      { 'requirements.txt': 'django @ https://example.invalid/5.0.zip\ndjango-filter>=23' },
      undefined,
    ],
  ])('from %s', (_, files, version) => {
    expect(django(files)).toBe(version);
  });

  test('does not pass to a nested project, though a workspace lock does', () => {
    const files = {
      ...dependencies('django>=4.2'),
      ...UV_LOCK,
      'a/pyproject.toml': '[project]',
      'b/pyproject.toml': '[project]\ndependencies = ["django"]',
      'docs/requirements.txt': 'sphinx>=7',
    };
    expect(['a', 'b', 'docs'].map((folder) => django(files, folder))).toEqual([
      undefined,
      '5.1.2',
      '4.2',
    ]);
  });

  test('is not read from outside an untrusted repository', () => {
    const outside = join(folderWith({ 'r.txt': 'django>=5' }), 'r.txt');
    expect(django({ 'requirements.txt': `-r ${outside}` })).toBeUndefined();
    const root = folderWith();
    symlinkSync(outside, join(root, 'requirements.txt'));
    expect(new ProjectTree(new Checkout(root, {})).at('.').requirements).toEqual([]);
    expect(
      new ProjectTree(new Checkout(root, { trusted: true })).at('.').requirements,
    ).toHaveLength(1);
  });
});

test.each<[Files, number | undefined]>([
  [
    {
      'pyproject.toml': '[tool.black]\nline-length = 100',
      '.flake8': '[flake8]\nmax-line-length = 120',
    },
    100,
  ],
  [{ 'ruff.toml': 'line-length = 110' }, 110],
  [{ 'tox.ini': '[pycodestyle]\nmax_line_length = 79' }, 79],
  [{ '.pylintrc': '[FORMAT]\nmax-line-length=99' }, 99],
  [{ 'setup.cfg': '[flake8]\nmax-line-length = long' }, undefined],
])('the line length from %j', (files, length) => {
  expect(projectAt(files).lineLength).toBe(length);
});

test('only config and version files affect the targets', () => {
  const paths = [
    '.github/pycleaner.yml',
    'a/Pipfile',
    'requirements/base.in',
    'dev-requirements.txt',
    'uv.lock',
  ];
  expect(
    [...paths, 'README.txt', 'a/setup_logging.py', 'pycleaner.yml'].filter(affectsTargets),
  ).toEqual(paths);
});
