import { at, entriesOf, stringsOf, valuesOf } from '../../files/toml.js';
import { mentions, type Mention } from './mention.js';
import { imageVersion, interpreterVersion } from './names.js';
import { parseYaml } from './yaml.js';

const PYTHON_KEY =
  /^(?:(?:default|min|max|oldest)[-_])?py(?:thon)?s?(?:[-_.]?ver(?:sions?)?)?$|^tox[-_]?env$/i;
const IMAGE_KEY = /^(image|container)$/;
const COMMAND_KEY = /^(run|script|command)$/;
const PYTHON_ARGUMENTS = /(?:\buv python (?:install|pin) |--python[ =])([23][\d. ]{0,100})/g;
const TEST_COMMAND = /\b(py\.?test|unittest|nosetests|(\.py|make|hatch|run) tests?)\b/;
/** GitHub's `${{ matrix.name }}`, and the shell's `$NAME` and `${NAME}`. */
const VARIABLE = /\$\{\{\s*(?:[\w-]+\.){1,3}([\w-]+)\s*\}\}|\$\{?(\w+)\}?/;

/** The texts under each key, at any depth. */
type Settings = Map<string, Set<string>>;

/** GitHub's and CircleCI's. */
export function readWorkflow(text: string, file: string): Mention[] {
  const data = parseYaml(text, file);
  return valuesOf(at(data, 'jobs')).flatMap((job) => readJob([job, at(data, 'env')], file));
}

export function readGitlabCi(text: string, file: string): Mention[] {
  const data = parseYaml(text, file);
  const defaults = { image: at(data, 'image') ?? at(data, 'default', 'image') };
  return valuesOf(data).flatMap((job) =>
    readJob([job, at(job, 'image') ? undefined : defaults, at(data, 'variables')], file),
  );
}

/** Travis has one matrix, for the whole file. */
export function readTravis(text: string, file: string): Mention[] {
  return readJob([parseYaml(text, file)], file);
}

/** A job with one Python is incidental, unless it runs the tests: it may only lint or publish. */
function readJob(parts: unknown[], file: string): Mention[] {
  const settings = settingsOf(parts);
  const under = (pattern: RegExp): string[] =>
    [...settings].flatMap(([key, texts]) => (pattern.test(key) ? [...texts] : []));
  const resolve = (texts: string[]): string[] =>
    texts.slice(0, 100).flatMap((text) => substituted(text, settings));
  const versions = new Set([
    ...resolve(under(PYTHON_KEY))
      .flatMap((text) => text.split(/[\s,"'[\]>=~^]+/))
      .map(interpreterVersion),
    ...resolve(under(COMMAND_KEY).flatMap(pythonsInScript)).map(interpreterVersion),
    ...resolve(under(IMAGE_KEY)).map(imageVersion),
  ]);
  versions.delete(undefined);
  const runsTests = under(COMMAND_KEY)
    .flatMap((script) => script.split(/\n|&&|;/))
    .some((command) => TEST_COMMAND.test(command) && !/\b(install|add)\b/.test(command));
  return mentions([...versions], file, versions.size === 1 && !runsTests);
}

/** As in `uv python install 3.9 3.12` and `uv run --python 3.9 pytest`. */
function pythonsInScript(script: string): string[] {
  return [...script.matchAll(PYTHON_ARGUMENTS)].flatMap(([, versions = '']) => versions.split(' '));
}

function settingsOf(parts: unknown[]): Settings {
  const settings: Settings = new Map();
  // A set, since an alias may hold itself.
  const nodes = new Set(parts);
  for (const node of nodes) {
    for (const [key, value] of entriesOf(node)) {
      if (key === 'exclude' || key === 'services') continue;
      const texts = settings.get(key) ?? new Set<string>();
      // GitLab also writes `image: { name: … }`.
      for (const text of stringsOf(at(value, 'name') ?? value)) texts.add(text);
      settings.set(key, texts);
      nodes.add(value);
    }
  }
  return settings;
}

/** The text with each value that the job gives to its first variable. */
function substituted(text: string, settings: Settings): string[] {
  const short = text.slice(0, 500);
  const [variable, expression, shell] = VARIABLE.exec(short) ?? [];
  if (variable === undefined) return [short];
  const values = [...(settings.get(expression ?? shell ?? '') ?? [])].slice(0, 100);
  return ['', ...values].map((value) => short.replace(variable, () => value.slice(0, 500)));
}
