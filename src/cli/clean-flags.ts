import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIBRARY_VERSION, PYTHON_VERSION } from '../targets/versions.js';

const FORMATS = ['text', 'diff', 'json', 'sarif'] as const;

export interface CleanFlags {
  write?: boolean;
  check?: boolean;
  format: (typeof FORMATS)[number];
  unsafe?: boolean;
  python?: string;
  library?: Record<string, string>;
  select?: string[];
  ignore?: string[];
  jobs?: number;
  cache: boolean;
  timings?: boolean;
  stdinFilename?: string;
}

const EXAMPLES = `
Examples:
  pycleaner clean                            show what would change here
  pycleaner clean --write src tests          change these folders
  pycleaner clean --python 3.12 --check      fail if anything is older than it need be
  pycleaner clean --format diff | git apply  go through a patch

Exit status: 0 when it ran, 1 when --check found something, 2 for an error.`;

export function describeClean(command: Command): Command {
  return command
    .description('show, check or write the changes that bring code up to date')
    .argument('[path...]', 'files, folders, a git URL, or - for standard input', ['.'])
    .option('--write', 'change the files; with -, print the cleaned code')
    .option('--check', 'exit with 1 if there is a change, or a match of a rule of your own')
    .addOption(new Option('--format <format>', 'output format').choices(FORMATS).default('text'))
    .option('--unsafe', 'also make the changes that cannot be proved safe')
    .option(
      '--python <version>',
      'the oldest Python to support (default: from the project)',
      python,
    )
    .option('--library <name=version>', 'the oldest version of a library (repeatable)', library)
    .option('--select <ids>', 'run only these rewrites or families, comma-separated', names)
    .option('--ignore <ids>', 'leave out these rewrites or families, comma-separated', names)
    .option(
      '--jobs <count>',
      'how many files to clean at once (default: the cores, up to 8)',
      count,
    )
    .option('--no-cache', 'neither read nor write the result cache')
    .option('--timings', 'show the time by phase and by rewrite')
    .option('--stdin-filename <path>', 'the file that standard input stands for')
    .addHelpText('after', EXAMPLES);
}

function python(value: string): string {
  if (PYTHON_VERSION.test(value)) return value;
  throw new InvalidArgumentError('Give 2.7, or 3.0 and up, such as 3.11.');
}

function library(value: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, version = ''] = /^([\w.-]+)[>=]?=(.*)$/.exec(value) ?? [];
  if (name && LIBRARY_VERSION.test(version)) return { ...earlier, [name]: version };
  throw new InvalidArgumentError('Give a name and a version, such as django=4.2.');
}

function names(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(/[\s,]+/).filter(Boolean)];
}

function count(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}
