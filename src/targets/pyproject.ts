import { at, entriesOf, stringsOf, valuesOf, versionsAt } from '../files/toml.js';
import {
  parseRequirements,
  pythonClassifiers,
  pythonConstraints,
  roleOfExtra,
  withDjangoClassifiers,
  type Declaration,
  type Include,
  type Requirement,
  type Role,
} from './declaration.js';
import { isConstraint, libraryName, lowerBound } from './versions.js';

export function readPyproject(data: unknown, file: string): Declaration {
  const project = at(data, 'project');
  const poetry = at(data, 'tool', 'poetry');
  const flit = at(data, 'tool', 'flit', 'metadata');
  const requiresPython = [project, flit].flatMap((table) =>
    versionsAt(table, 'requires-python', file),
  );
  const classifiers = [project, poetry, flit].flatMap((table) =>
    stringsOf(at(table, 'classifiers')),
  );
  return {
    isProject: (project ?? poetry ?? flit) !== undefined,
    isLibrary: isLibrary(data),
    python: [
      ...pythonConstraints(requiresPython, file, 'requires-python'),
      ...pythonConstraints(
        versionsAt(at(poetry, 'dependencies'), 'python', file),
        file,
        'tool.poetry.dependencies',
      ),
    ],
    classifiers: pythonClassifiers(classifiers, file),
    requirements: withDjangoClassifiers(requirementsOf(data, file), classifiers, file),
    computesRequirements: stringsOf(at(project, 'dynamic')).includes('dependencies'),
    includes: dynamicRequirementsFiles(data),
  };
}

/** `[project]` alone does not tell, since uv and PDM write one for an application too. */
function isLibrary(data: unknown): boolean {
  const tool = (...path: string[]): unknown => at(data, 'tool', ...path);
  const switches = [
    tool('poetry', 'package-mode'),
    tool('uv', 'package'),
    tool('pdm', 'distribution'),
  ];
  if (switches.includes(false)) return false;
  const signs = [
    ...switches,
    at(data, 'project') && (at(data, 'build-system') ?? tool('setuptools')),
    ...['classifiers', 'urls', 'keywords', 'dynamic'].map((key) => at(data, 'project', key)),
    tool('poetry', 'name'),
    tool('flit'),
  ];
  return signs.some(Boolean);
}

function requirementsOf(data: unknown, file: string): Requirement[] {
  const tool = (...path: string[]): unknown => at(data, 'tool', ...path);
  const listed = (lists: unknown[], role: Role): Requirement[] =>
    parseRequirements(lists.flatMap(stringsOf), file, role);
  const extras = [
    at(data, 'project', 'optional-dependencies'),
    tool('flit', 'metadata', 'requires-extra'),
  ];
  const groups = [
    ...valuesOf(at(data, 'dependency-groups')),
    ...valuesOf(tool('pdm', 'dev-dependencies')),
    tool('uv', 'dev-dependencies'),
  ];
  const poetryGroups = [
    tool('poetry', 'dev-dependencies'),
    ...valuesOf(tool('poetry', 'group')).map((group) => at(group, 'dependencies')),
  ];
  // Where `[project]` lists the dependencies, Poetry's own table only narrows them for the lock.
  const poetryRole =
    isLibrary(data) && at(data, 'project', 'dependencies') ? 'development' : 'required';
  return [
    ...listed(
      [at(data, 'project', 'dependencies'), tool('flit', 'metadata', 'requires')],
      'required',
    ),
    ...extras.flatMap(entriesOf).flatMap(([name, list]) => listed([list], roleOfExtra(name))),
    ...listed(groups, 'development'),
    ...readDependencyTable(tool('poetry', 'dependencies'), file, poetryRole),
    ...poetryGroups.flatMap((table) => readDependencyTable(table, file, 'development')),
  ];
}

/** The requirements files from which setuptools takes the dependencies. */
function dynamicRequirementsFiles(data: unknown): Include[] {
  const dynamic = at(data, 'tool', 'setuptools', 'dynamic');
  const filesOf = (table: unknown, role: Role): Include[] =>
    stringsOf(at(table, 'file')).map((file) => ({ file, role }));
  return [
    ...filesOf(at(dynamic, 'dependencies'), 'required'),
    ...entriesOf(at(dynamic, 'optional-dependencies')).flatMap(([name, table]) =>
      filesOf(table, roleOfExtra(name)),
    ),
  ];
}

/** Poetry's and Pipenv's form: by name, a range, a table with one, or a list of such tables. */
export function readDependencyTable(table: unknown, source: string, role: Role): Requirement[] {
  return entriesOf(table)
    .filter(([name]) => name !== 'python')
    .flatMap(([name, value]) =>
      [value].flat().map((entry) => ({
        name: libraryName(name),
        range: stringsOf(at(entry, 'version') ?? entry)[0] ?? '',
        marker: stringsOf(at(entry, 'markers'))[0] ?? markerFor(stringsOf(at(entry, 'python'))[0]),
        role: role === 'required' && at(entry, 'optional') === true ? 'extra' : role,
        source,
      })),
    );
}

function markerFor(pythonRange: string | undefined): string | undefined {
  if (pythonRange === undefined || !isConstraint(pythonRange)) return undefined;
  const [, operator, ceiling] = /^[^|<]*(<=?)\s*([\d.]+)[^|]*$/.exec(pythonRange) ?? [];
  return ceiling
    ? `python_version ${operator} "${ceiling}"`
    : `python_version >= "${lowerBound(pythonRange) ?? 0}"`;
}
