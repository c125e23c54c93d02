import { neighbour, type Token } from '../syntax/tokens.js';
import {
  parseRequirements,
  pythonClassifiers,
  pythonConstraints,
  roleOfExtra,
  withDjangoClassifiers,
  type Declaration,
  type Role,
} from './declaration.js';
import { keyOf, ScriptValues, stringAt, stringsIn } from './script-values.js';
import { isConstraint } from './versions.js';

const BUILD_TOOLS = ['setuptools', 'distutils', 'skbuild'];

export function readSetupPy(text: string, file: string): Declaration {
  const script = new ScriptValues(text, file);
  const linesGiven = (
    keyword: string,
    roleOf: (token: Token) => Role,
  ): { line: string; role: Role }[] =>
    script.givenTo(keyword).flatMap(
      (token) =>
        stringAt(token)
          ?.split('\n')
          .map((line) => ({ line, role: roleOf(token) })) ?? [],
    );
  const lines = [
    ...linesGiven('install_requires', () => 'required'),
    ...linesGiven('extras_require', (token) => roleOfExtra(keyOf(token) ?? '')),
    ...linesGiven('tests_require', () => 'development'),
  ];
  const requirements = lines.flatMap(({ line, role }) => parseRequirements([line], file, role));
  const classifiers = stringsIn(script.tokens).flatMap((string) => string.split('\n'));
  const isProject = script.tokens.some((token) => BUILD_TOOLS.includes(token.text));
  return {
    isProject,
    isLibrary: isProject,
    python: pythonConstraints(
      pythonRanges(script.givenTo('python_requires')),
      file,
      'python_requires',
    ),
    classifiers: pythonClassifiers(classifiers, file),
    requirements: withDjangoClassifiers(requirements, classifiers, file),
    computesRequirements:
      script.givenTo('pbr').length > 0 || script.givenTo('install_requires').some(isCall),
    includes: lines
      .filter(({ line }) => /^[\w/-]+\.(txt|in|pip)$/.test(line))
      .map(({ line, role }) => ({ file: line, role })),
  };
}

function isCall(token: Token): boolean {
  return token.text === '(' && neighbour(token, -1)?.kind === 'name';
}

/** A bound may be put together from a tuple, as in `">=%d.%d" % (3, 6)`. */
function pythonRanges(value: readonly Token[]): string[] {
  const ranges = stringsIn(value).filter((text) => /\d/.test(text) && isConstraint(text));
  if (ranges.length > 0) return ranges;
  return value.flatMap(({ children: [major, comma, minor] }) =>
    (major?.text === '2' || major?.text === '3') &&
    comma?.text === ',' &&
    minor?.kind === 'number' &&
    minor.text.length <= 2
      ? `${major.text}.${minor.text}`
      : [],
  );
}
