/** Finds where tasks read keys of Airflow's context: in code, as parameters, and in templates. */
import {
  argumentsOf,
  decoratorsOf,
  isStringStatement,
  isTarget,
  stringParts,
  stringValue,
  type Finding,
  type Node,
  type PythonFile,
  type Range,
  type Visitor,
} from '../../../src/engine/api/index.js';
import { labelOf } from './tasks.js';

export interface KeyUse {
  key: string;
  /** The key's own characters. */
  range: Range;
  isParameter: boolean;
}

const CONTEXT_GETTER = /^airflow\..*\.get_current_context$/;
const TEMPLATE_TAG = /\{\{.{0,2000}?\}\}|\{%.{0,2000}?%\}/gs;

/** Whether Airflow calls this function with the context's keys as arguments. */
function isTaskFunction(definition: Node | undefined, file: PythonFile): boolean {
  const name = definition?.get('name');
  if (!definition || !name) return false;
  const isTask = (decorator: Node): boolean =>
    /^airflow\.(decorators|sdk)\.task(\.\w+)?$/.test(
      file.qualifiedName(decorator.get('function') ?? decorator) ?? '',
    );
  return (
    decoratorsOf(definition).some(isTask) ||
    file.scopes.references(name.text).some((use) => labelOf(use) === 'python_callable')
  );
}

function isContext(node: Node | undefined, file: PythonFile): boolean {
  if (!node) return false;
  const maker = (file.valueOf(node) ?? node).get('function');
  if (CONTEXT_GETTER.test(file.qualifiedName(maker) ?? '')) return true;
  const binding = file.names.soleBinding(node);
  if (!binding || binding.value) return false;
  return (
    /^(context|ctx)$/.test(node.text) ||
    (binding.node.parent?.is('dictionary_splat_pattern') === true &&
      isTaskFunction(binding.node.ancestor('function_definition'), file))
  );
}

/** For `context[key]` and `context.get(key)`. */
function isContextKey(key: Node, file: PythonFile): boolean {
  const { parent } = key;
  if (parent?.is('subscript')) return !isTarget(parent) && isContext(parent.get('value'), file);
  const callee = parent?.is('argument_list') ? parent.parent?.get('function') : undefined;
  const isGet = key.index === 0 && callee?.get('attribute')?.text === 'get';
  return isGet && isContext(callee?.get('object'), file);
}

function usesInString(string: Node, keys: readonly string[], file: PythonFile): KeyUse[] {
  const { prefix, quote, body } = stringParts(string);
  const use = (key: string, offset: number): KeyUse => {
    const start = string.start + prefix.length + quote.length + offset;
    return { key, range: { start, end: start + key.length }, isParameter: false };
  };
  if (keys.includes(body)) return isContextKey(string, file) ? [use(body, 0)] : [];
  if (string.parent && isStringStatement(string.parent)) return [];
  // An f-string doubles the braces of a tag, and its own fields are Python's.
  if (/f/i.test(prefix) && !body.includes('{{{{')) return [];
  const names = /(['"]).*?\1|(?<![\w.])(?:dag_run\.)?(\w+)\b(?!\s*=[^=])/g;
  return [...body.matchAll(TEMPLATE_TAG)].flatMap((tag) =>
    [...tag[0].matchAll(names)].flatMap(({ 0: found, 2: key = '', index }) => {
      const start = tag.index + index + found.length - key.length;
      const isField = string.source.nodeAt(use(key, start).range.start).is('identifier');
      return keys.includes(key) && !isField ? use(key, start) : [];
    }),
  );
}

/** Whether the file hands a task this argument itself. */
function isSupplied(name: string, definition: Node, file: PythonFile): boolean {
  const calls = file.scopes
    .references(definition.get('name')?.text ?? '')
    .flatMap((use) => use.ancestor('call') ?? []);
  return calls.some((call) => {
    const { positional, keywords, value } = argumentsOf(call);
    const passed = value('op_kwargs')?.children.map((pair) => stringValue(pair.get('key')));
    return (
      positional.length > 0 ||
      keywords.has(name) ||
      keywords.has('op_args') ||
      passed?.includes(name)
    );
  });
}

export function contextVisitors(
  keys: readonly string[],
  report: (use: KeyUse) => Finding,
): Visitor[] {
  return [
    {
      looksAt: { strings: new RegExp(`\\b(${keys.join('|')})\\b`), needs: ['airflow'] },
      check: (string, file) => usesInString(string, keys, file).map(report),
    },
    {
      looksAt: { words: keys, needs: ['airflow'] },
      check(word, file) {
        const role = file.scopes.roleOf(word);
        if (typeof role === 'string' || role.kind !== 'parameter') return undefined;
        const definition = word.ancestor('function_definition', 'lambda');
        return definition &&
          isTaskFunction(definition, file) &&
          !isSupplied(word.text, definition, file)
          ? report({ key: word.text, range: word, isParameter: true })
          : undefined;
      },
    },
  ];
}
