/** NumPy hands its functions to an array class with `__array_function__`, where each is a key of its own. */
import {
  describePlace,
  findMember,
  riskOfOverride,
  type Node,
  type Place,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { ARRAY } from './arrays.js';

const HOOK = '__array_function__';

/** Where the repository names a function without calling it, beside an array class or in a table for one. */
function handlerOf(name: string, { repository }: PythonFile): Place | undefined {
  const word = name.slice(name.lastIndexOf('.') + 1);
  const query = { word, names: [name], kinds: ['name', 'member'] } as const;
  const [beside] = repository.usesOf({
    ...query,
    actions: ['read', 'compare'],
    alongside: [HOOK, 'implements'],
  });
  if (beside || repository.definersOf(HOOK).length === 0) return beside?.place;
  return repository.usesOf({ ...query, actions: ['compare'] })[0]?.place;
}

/** A key always stays. A call may change once the new function has a handler too. */
export function riskOfDispatch(
  use: Node,
  to: string | undefined,
  file: PythonFile,
): string | undefined {
  const isCall = use.is('call') || use.field === 'function';
  const old = file.qualifiedName(use.get('function') ?? use);
  const handler = old ? handlerOf(old, file) : undefined;
  return !handler || (isCall && to && handlerOf(to, file))
    ? undefined
    : `${describePlace(handler)} handles NumPy functions one by one, and may treat the two apart.`;
}

/** For a method that becomes a function. */
export function riskOfOwnDispatch(array: Node, file: PythonFile): string | undefined {
  const own = findMember(file.typeOf(array)?.definitions ?? [], HOOK);
  return own
    ? `${describePlace(own.place)} defines \`${HOOK}\`, which the function would go through.`
    : riskOfOverride(array, HOOK, ARRAY, file);
}
