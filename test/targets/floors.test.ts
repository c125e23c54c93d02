import { Checkout } from '../../src/files/checkout.js';
import { libraryVersions } from '../../src/targets/libraries.js';
import { ProjectTree } from '../../src/targets/project.js';
import { folderWith, type Files } from '../support/files.js';

function floor(files: Files, folder = '.') {
  const { requirements, pins } = new ProjectTree(new Checkout(folderWith(files), {})).at(folder);
  return libraryVersions(requirements, pins, '3.9').pydantic?.version;
}

const project = (body: string) => ({ 'pyproject.toml': `[project]\nname = "a"\n${body}\n` });
const library = (body: string) => project(`${body}\n[build-system]\nrequires = ["hatchling"]`);
const setup = (body: string) => ({ 'setup.py': `from setuptools import setup\n${body}\n` });
const poetry = (body: string) => ({ 'pyproject.toml': `[tool.poetry]\nname = "a"\n${body}\n` });
const OPEN = 'dependencies = ["pydantic"]';
const EXTRAS = '[project.optional-dependencies]';
const LOCK = { 'uv.lock': '[[package]]\nname = "pydantic"\nversion = "2.9.1"\n' };
const DEV = { 'requirements-dev.txt': 'pydantic==2.9.1' };

describe('a library', () => {
  test.each<[string, Files]>([
    ['an extra', library(`${OPEN}\n${EXTRAS}\nfast = ["pydantic>=2.5"]`)],
    ['an extra, with no build system', project(`${OPEN}\n${EXTRAS}\ndocs = ["pydantic>=2.5"]`)],
    ['a group', library(`${OPEN}\n[dependency-groups]\ndev = ["pydantic>=2.5"]`)],
    ['a lock', { ...library(OPEN), ...LOCK }],
    [
      'a lock, where its links tell that it is published',
      { ...project(`${OPEN}\nurls = {a = "b"}`), ...LOCK },
    ],
    ['requirements.txt', { ...library(OPEN), 'requirements.txt': 'pydantic==2.9.1' }],
    ['a Pipfile', { ...library(OPEN), Pipfile: '[packages]\npydantic = "==2.9.1"' }],
    ['a lock, for an open extra', { ...library(`${EXTRAS}\na = ["pydantic"]`), ...LOCK }],
    ['one of two extras', library(`${EXTRAS}\na = ["pydantic"]\nb = ["pydantic>=2"]`)],
    [
      "Poetry's group",
      poetry('dependencies = {pydantic = "*"}\ngroup.dev.dependencies = {pydantic = "^2"}'),
    ],
    [
      "Poetry's table beside [project]",
      library(`${OPEN}\n[tool.poetry.dependencies]\npydantic = "^2"`),
    ],
    [
      "setup.cfg's extra",
      {
        'setup.cfg':
          '[options]\ninstall_requires = pydantic\n[options.extras_require]\na = pydantic>=2',
      },
    ],
    [
      "setup.py's extra",
      setup('setup(install_requires=["pydantic"], extras_require={"a": ["pydantic>=2"]})'),
    ],
    [
      'a pin beside the file that setup.py names',
      {
        ...setup('setup(install_requires=read("requirements.txt"))'),
        'requirements.txt': 'pydantic',
        ...DEV,
      },
    ],
    [
      'a pin beside the file that setup.py loads',
      { ...setup('setup(install_requires=load())'), 'requirements.txt': 'pydantic', ...DEV },
    ],
  ])('gets no floor from %s', (_, files) => {
    expect(floor(files)).toBeUndefined();
  });

  test.each<[string, Files, string]>([
    ['its own bound', { ...library('dependencies = ["pydantic>=1.10"]'), ...DEV, ...LOCK }, '1.10'],
    [
      'an older development pin',
      { ...library('dependencies = ["pydantic>=2.10"]'), ...DEV },
      '2.9.1',
    ],
    [
      'the extra that brings it',
      library(`${EXTRAS}\na = ["pydantic>=2"]\ntest = ["pydantic"]`),
      '2',
    ],
    [
      'such an extra of setup.py',
      setup('setup(extras_require={"a": ["pydantic>=2"], "test": ["pydantic"]})'),
      '2',
    ],
    [
      'the lock, for what only its tests need',
      { ...library('[dependency-groups]\ntest = ["pydantic"]'), ...LOCK },
      '2.9.1',
    ],
  ])('gets its floor from %s', (_, files, version) => {
    expect(floor(files)).toBe(version);
  });

  test('keeps its floor in its tests, but not in an example with pins of its own', () => {
    const files = {
      ...library('dependencies = ["pydantic>=1.10"]'),
      'tests/requirements.txt': 'pydantic==2.9.1',
      'example/requirements.txt': 'pydantic==2.9.1',
    };
    expect([floor(files, 'tests'), floor(files, 'example')]).toEqual(['1.10', '2.9.1']);
  });
});

test.each<[string, Files]>([
  ['a compiled file', { 'requirements.in': 'pydantic', 'requirements.txt': 'pydantic==2.9.1' }],
  ['its lock', { ...project(OPEN), ...LOCK }],
  [
    'requirements.txt beside [project]',
    { ...project(OPEN), 'requirements.txt': 'pydantic==2.9.1' },
  ],
  [
    "Poetry's lock",
    {
      ...poetry('package-mode = false\ndependencies = {pydantic = "*"}'),
      'poetry.lock': LOCK['uv.lock'],
    },
  ],
  [
    "uv's lock, with a build system",
    { ...library(`${OPEN}\n[tool.uv]\npackage = false`), ...LOCK },
  ],
])('an application gets its floor from %s', (_, files) => {
  expect(floor(files)).toBe('2.9.1');
});
