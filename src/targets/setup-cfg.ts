import { parseIni } from '../files/ini.js';
import {
  parseRequirements,
  pythonClassifiers,
  pythonConstraints,
  roleOfExtra,
  withDjangoClassifiers,
  type Declaration,
  type Role,
} from './declaration.js';

export function readSetupCfg(text: string, file: string): Declaration {
  const ini = parseIni(text);
  const [metadata, options] = [ini.get('metadata'), ini.get('options')];
  const python = options?.get('python_requires') ?? metadata?.get('python_requires');
  const classifiers = (metadata?.get('classifiers') ?? metadata?.get('classifier') ?? []).flatMap(
    (line) => line.split(','),
  );
  const lists: [Role, string[]][] = [
    ['required', options?.get('install_requires') ?? []],
    ['development', options?.get('tests_require') ?? []],
    ...[...(ini.get('options.extras_require') ?? [])].map(([name, list]): [Role, string[]] => [
      roleOfExtra(name),
      list,
    ]),
  ];
  const requirements = lists.flatMap(([role, list]) => {
    // A list on one line is separated by semicolons, which elsewhere start a marker.
    const lines = list.flatMap((line) => (/["']/.test(line) ? line : line.split(';')));
    return parseRequirements(lines, file, role);
  });
  return {
    isProject: metadata?.has('name'),
    isLibrary: metadata?.has('name') || options?.has('install_requires'),
    python: pythonConstraints(
      python ? [python.join(',').replace(/["']/g, '')] : [],
      file,
      'python_requires',
    ),
    classifiers: pythonClassifiers(classifiers, file),
    requirements: withDjangoClassifiers(requirements, classifiers, file),
    includes: lists.flatMap(([role, list]) =>
      (/^file:(.*)/.exec(list.join())?.[1]?.match(/[^\s,]+/g) ?? []).map((name) => ({
        file: name,
        role,
      })),
    ),
  };
}
