import { parseIni } from '../files/ini.js';
import {
  parseRequirements,
  pythonClassifiers,
  pythonConstraints,
  withDjangoClassifiers,
  type Declaration,
} from './declaration.js';

export function readSetupCfg(text: string, file: string): Declaration {
  const ini = parseIni(text);
  const [metadata, options] = [ini.get('metadata'), ini.get('options')];
  const python = options?.get('python_requires') ?? metadata?.get('python_requires');
  const classifiers = (metadata?.get('classifiers') ?? metadata?.get('classifier') ?? []).flatMap(
    (line) => line.split(','),
  );
  const lists = [
    options?.get('install_requires') ?? [],
    options?.get('tests_require') ?? [],
    ...(ini.get('options.extras_require')?.values() ?? []),
  ];
  // A list on one line is separated by semicolons, which elsewhere start a marker.
  const lines = lists.flat().flatMap((line) => (/["']/.test(line) ? line : line.split(';')));
  return {
    isProject: metadata?.has('name'),
    python: pythonConstraints(
      python ? [python.join(',').replace(/["']/g, '')] : [],
      file,
      'python_requires',
    ),
    classifiers: pythonClassifiers(classifiers, file),
    requirements: withDjangoClassifiers(parseRequirements(lines, file), classifiers, file),
    includes: lists.flatMap((list) => /^file:(.*)/.exec(list.join())?.[1]?.match(/[^\s,]+/g) ?? []),
  };
}
