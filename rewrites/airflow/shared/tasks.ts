/** Recognises the calls that make DAGs and tasks, and the arguments that reach them. */
import { stringValue, type Node, type PythonFile } from '../../../src/engine/api/index.js';

const DAG_CLASSES = [
  'airflow.DAG',
  'airflow.models.DAG',
  'airflow.models.dag.DAG',
  'airflow.sdk.DAG',
];
export const DAG_MAKERS = [
  ...DAG_CLASSES,
  'airflow.decorators.dag',
  'airflow.models.dag.dag',
  'airflow.sdk.dag',
];

const TASK_MAKER = /^airflow\.(.*(Operator|Sensor)\w*(\.partial)?|(decorators|sdk)\.task(\.\w+)?)$/;

/** A `rename-argument` table that holds for every way to make a DAG. */
export function forEveryDag<T>(renames: T): Record<string, T> {
  return Object.fromEntries(DAG_MAKERS.map((maker) => [maker, renames]));
}

/** The Airflow operator or task decorator that takes a call's arguments, through the file's subclasses. */
export function taskMakerOf(call: Node, file: PythonFile): string | undefined {
  const callee = call.get('function');
  const isInit = callee?.get('attribute')?.text === '__init__';
  const type = file.typeOf(isInit ? callee?.get('object') : call);
  if (type?.definitions.some((own) => file.scopes.bindingsIn(own, '__init__').length > 0))
    return undefined;
  return [file.qualifiedName(callee) ?? '', ...(type?.classes ?? [])].find((name) =>
    TASK_MAKER.test(name),
  );
}

/** The call, if this word is the keyword of one of its arguments. */
export function callWithKeyword(word: Node): Node | undefined {
  const isKeyword = word.field === 'name' && word.parent?.is('keyword_argument');
  return isKeyword ? word.parent?.parent?.parent : undefined;
}

/** The name under which a value is passed: a keyword, or a dict's key. */
export function labelOf(value: Node): string | undefined {
  if (value.field !== 'value') return undefined;
  const { parent } = value;
  return parent?.is('keyword_argument')
    ? parent.get('name')?.text
    : stringValue(parent?.get('key'));
}

/** Whether a dict is passed as `default_args`, there or through a variable. */
export function isDefaultArgs(dict: Node, file: PythonFile): boolean {
  const name = dict.field === 'right' ? dict.parent?.get('left') : undefined;
  const uses = name?.is('identifier') ? file.scopes.references(name.text) : [dict];
  return uses.some((use) => labelOf(use) === 'default_args');
}

/** The `pair` of `default_args` whose key is this string. */
export function defaultArgument(key: Node, file: PythonFile): Node | undefined {
  const dict = key.field === 'key' ? key.parent?.parent : undefined;
  return dict && isDefaultArgs(dict, file) ? key.parent : undefined;
}
