import { at, entriesOf, stringsOf, valuesOf, versionsAt } from '../files/toml.js';
import {
  parseRequirements,
  pythonClassifiers,
  pythonConstraints,
  withDjangoClassifiers,
  type Declaration,
  type Requirement,
} from './declaration.js';
import { isConstraint, libraryName, lowerBound } from './versions.js';

export function readPyproject(data: unknown, file: string): Declaration {
  const project = at(data, 'project');
  const poetry = at(data, 'tool', 'poetry');
  const flit = at(data, 'tool', 'flit', 'metadata');
  const lists = [
    at(project, 'dependencies'),
    ...valuesOf(at(project, 'optional-dependencies')),
    ...valuesOf(at(data, 'dependency-groups')),
    ...valuesOf(at(data, 'tool', 'pdm', 'dev-dependencies')),
    at(data, 'tool', 'uv', 'dev-dependencies'),
    at(flit, 'requires'),
  ];
  const tables = [
    at(poetry, 'dependencies'),
    at(poetry, 'dev-dependencies'),
    ...valuesOf(at(poetry, 'group')).map((group) => at(group, 'dependencies')),
  ];
  const requiresPython = [project, flit].flatMap((table) =>
    versionsAt(table, 'requires-python', file),
  );
  const classifiers = [project, poetry, flit].flatMap((table) =>
    stringsOf(at(table, 'classifiers')),
  );
  return {
    isProject: (project ?? poetry ?? flit) !== undefined,
    python: [
      ...pythonConstraints(requiresPython, file, 'requires-python'),
      ...pythonConstraints(
        versionsAt(at(poetry, 'dependencies'), 'python', file),
        file,
        'tool.poetry.dependencies',
      ),
    ],
    classifiers: pythonClassifiers(classifiers, file),
    requirements: withDjangoClassifiers(
      [
        ...parseRequirements(lists.flatMap(stringsOf), file),
        ...tables.flatMap((table) => readDependencyTable(table, file)),
      ],
      classifiers,
      file,
    ),
    includes: dynamicRequirementsFiles(data),
  };
}

/** The requirements files from which setuptools takes the dependencies. */
function dynamicRequirementsFiles(data: unknown): string[] {
  const dynamic = at(data, 'tool', 'setuptools', 'dynamic');
  const tables = [at(dynamic, 'dependencies'), ...valuesOf(at(dynamic, 'optional-dependencies'))];
  return tables.flatMap((table) => stringsOf(at(table, 'file')));
}

/** Poetry's and Pipenv's form: by name, a range, a table with one, or a list of such tables. */
export function readDependencyTable(table: unknown, source: string): Requirement[] {
  return entriesOf(table)
    .filter(([name]) => name !== 'python')
    .flatMap(([name, value]) =>
      [value].flat().map((entry) => ({
        name: libraryName(name),
        range: stringsOf(at(entry, 'version') ?? entry)[0] ?? '',
        marker: stringsOf(at(entry, 'markers'))[0] ?? markerFor(stringsOf(at(entry, 'python'))[0]),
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
