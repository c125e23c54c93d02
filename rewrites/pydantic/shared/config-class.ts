/** Reads the settings of a `class Config`, and writes them as `model_config`. */
import {
  insertAfter,
  insertBefore,
  isStringStatement,
  py,
  removeStatement,
  replace,
  replaceRange,
  stringValue,
  type Code,
  type Edit,
  type Node,
} from '../../../src/engine/api/index.js';
import { FROZEN, REMOVED_KEYS, RENAMED_KEYS } from './config-keys.js';

export interface Setting {
  statement: Node;
  old: string;
  key: string;
  value: Node;
  /** The value's source, where it changes. */
  newValue?: string;
  risk?: string;
}

const MAX_ON_ONE_LINE = 2;

/** The setting, or advice on why it cannot be carried over. */
function settingOf(statement: Node): Setting | string {
  const assignment = statement.is('expression_statement') ? statement.children[0] : undefined;
  const [name, value] = [assignment?.get('left'), assignment?.get('right')];
  if (!assignment?.is('assignment') || !name?.is('identifier') || !value || value.is('assignment'))
    return 'Move its functions and logic out, and pass the settings to `model_config = ConfigDict(...)`.';
  const old = name.text;
  if (Object.hasOwn(REMOVED_KEYS, old))
    return `\`${old}\` has no place in \`model_config\`. ${REMOVED_KEYS[old]}`;
  if (old === 'allow_mutation') {
    if (!value.is('true', 'false')) return 'Give `frozen` the opposite of `allow_mutation`.';
    const newValue = value.is('true') ? 'False' : 'True';
    return { statement, old, key: FROZEN.to, value, newValue, risk: FROZEN.unsafe };
  }
  const renamed = Object.hasOwn(RENAMED_KEYS, old) ? RENAMED_KEYS[old] : undefined;
  return { statement, old, key: renamed?.to ?? old, value, risk: renamed?.unsafe };
}

function docstringOf(config: Node): Node | undefined {
  const first = config.get('body')?.children[0];
  return first && isStringStatement(first) ? first : undefined;
}

function isNeedless(statement: Node): boolean {
  return statement.is('pass_statement') || /^underscore_attrs_are_private\b/.test(statement.text);
}

export function settingsOf(config: Node): Setting[] | string {
  const read = (config.get('body')?.children ?? [])
    .filter((statement) => statement !== docstringOf(config) && !isNeedless(statement))
    .map(settingOf);
  const settings = read.filter((setting) => typeof setting !== 'string');
  if (new Set(settings.map(({ key }) => key)).size < settings.length)
    return 'It gives one setting twice. Keep one, in `model_config = ConfigDict(...)`.';
  return read.find((setting) => typeof setting === 'string') ?? settings;
}

/** The docstring lives on as a comment. */
function commentsFor(config: Node): string[] {
  const literal = docstringOf(config)?.children[0];
  const lines = (stringValue(literal) ?? literal?.text ?? '').split(/\r\n?|\n/);
  return lines.filter((line) => line.trim()).map((line) => `# ${line.trim()}`);
}

function asArgument({ statement, key, value, newValue }: Setting): Edit[] {
  const [open, close] = value.is('expression_list') ? ['(', ')'] : ['', ''];
  return [
    replaceRange({ start: statement.start, end: value.start }, `${key}=${open}`),
    newValue ? replaceRange(value, `${newValue},`) : insertAfter(value, `${close},`),
  ];
}

/** Undefined where the layout allows neither one line nor a line for each setting. */
export function asModelConfig(config: Node, settings: Setting[], maker: Code): Edit[] | undefined {
  const { source } = config;
  const { lines } = source;
  const newLine = lines.breakAt(config.start) + lines.indentAt(config.start);
  const opening = py`${commentsFor(config)
    .map((comment) => comment + newLine)
    .join('')}model_config = ${maker}(`;
  const statements = config.get('body')?.children ?? [];
  const end = lines.endOf(statements.at(-1)?.end ?? config.end);
  const isPlain =
    source.commentsIn({ start: config.start, end }).length === 0 &&
    settings.every(({ value }) => !/[\r\n]/.test(value.text));
  const hasOwnLines = statements.every(
    (statement) =>
      source.slice({ start: lines.startOf(statement.start), end: statement.start }).trim() === '' &&
      statement.parent?.token(';') === undefined,
  );
  if (isPlain && (settings.length <= MAX_ON_ONE_LINE || !hasOwnLines)) {
    const passed = settings.map(({ key, value, newValue }) => {
      const text = newValue ?? value.text;
      return `${key}=${value.is('expression_list') ? `(${text})` : text}`;
    });
    return [replace(config, py`${opening}${passed.join(', ')})`)];
  }
  const colon = config.token(':');
  if (!colon || !hasOwnLines || settings.length === 0) return undefined;
  const dropped = statements.filter((own) => !settings.some(({ statement }) => statement === own));
  return [
    replaceRange({ start: config.start, end: colon.end }, opening),
    ...dropped.map(removeStatement),
    ...settings.flatMap(asArgument),
    insertBefore({ start: end, end }, `${newLine})`),
  ];
}
