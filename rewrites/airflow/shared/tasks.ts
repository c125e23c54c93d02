/** Recognises the calls that make DAGs and tasks, and the arguments that reach them. */
import {
  describePlace,
  memberOf,
  stringValue,
  type ClassInfo,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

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

/** Whether a class of the repository may take the argument for itself. One that never names it passes it on. */
function mayIntercept(info: ClassInfo, argument: string, file: PythonFile): boolean {
  const { path } = info.place;
  if (!memberOf(info, '__init__')) return false;
  return (
    path === file.path ||
    file.repository.usesOf({ word: argument }).some(({ place }) => place.path === path)
  );
}

/** The Airflow operator or task decorator that gets an argument of a call, through the repository's subclasses. */
export function taskMakerOf(call: Node, argument: string, file: PythonFile): string | undefined {
  const callee = call.get('function');
  const isInit = callee?.get('attribute')?.text === '__init__';
  const type = file.typeOf(isInit ? callee?.get('object') : call);
  if (type?.definitions.some((info) => mayIntercept(info, argument, file))) return undefined;
  return [file.qualifiedName(callee) ?? '', ...(type?.classes ?? [])].find((name) =>
    TASK_MAKER.test(name),
  );
}

/** Why an operator that is not known to hand an argument on to Airflow may need it as it is. */
export function riskOfOwnArgument(call: Node, argument: string, file: PythonFile): string {
  const own = file.typeOf(call)?.definitions.find((info) => mayIntercept(info, argument, file));
  return `The operator${own ? ` at ${describePlace(own.place)}` : ''} may read \`${argument}\` itself.`;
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

/** Whether a dict is passed as `default_args`, there or through a variable that any file may import. */
export function isDefaultArgs(dict: Node, file: PythonFile): boolean {
  const name = dict.field === 'right' ? dict.parent?.get('left') : undefined;
  const uses = name?.is('identifier') ? file.scopes.references(name.text) : [dict];
  if (uses.some((use) => labelOf(use) === 'default_args')) return true;
  if (!name?.is('identifier') || !file.repository.takerOf(name.text)) return false;
  return file.repository
    .usesOf({ word: 'default_args', kinds: ['keyword'], alongside: [name.text] })
    .some(({ value }) => value?.endsWith(`.${name.text}`));
}

/** The `pair` of `default_args` whose key is this string. */
export function defaultArgument(key: Node, file: PythonFile): Node | undefined {
  const dict = key.field === 'key' ? key.parent?.parent : undefined;
  return dict && isDefaultArgs(dict, file) ? key.parent : undefined;
}
