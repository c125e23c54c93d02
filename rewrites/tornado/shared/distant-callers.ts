/** Finds the calls in other files that rely on a coroutine's starting at once, or on its Future. */
import {
  classOfMethod,
  describePlace,
  type Node,
  type PythonFile,
  type WordUse,
} from '../../../src/engine/api/index.js';
import { FUTURE_METHODS } from './callers.js';

export interface DistantCaller {
  /** Such as "`app/signup.py:12` drops its result". */
  reason: string;
  /** False where only names link the call to the coroutine. */
  isSure: boolean;
}

function faultyCalls(word: string, { repository, path }: PythonFile): WordUse[] {
  return repository
    .usesOf({ word, kinds: ['name', 'member'], actions: ['call'] })
    .filter(
      ({ place, result, nextOfResult = '' }) =>
        place.path !== path && (result === 'dropped' || FUTURE_METHODS.test(nextOfResult)),
    );
}

function described({ place, result }: WordUse, isSure: boolean): DistantCaller {
  const fault = result === 'dropped' ? 'drops its result' : 'uses its result as a Future';
  return { reason: `${describePlace(place)} ${fault}`, isSure };
}

function callerOfFunction(name: string, file: PythonFile): DistantCaller | undefined {
  const { repository, path } = file;
  if (!repository.takerOf(name)) return undefined;
  const calls = faultyCalls(name, file);
  const sure = calls.find((use) => repository.definitionOf(use.name).name === `${path}:${name}`);
  // A relative name, or one from a star import, cannot be resolved from this file.
  const use = sure ?? calls.find((each) => each.name.startsWith('.') || each.name === name);
  return use && described(use, use === sure);
}

function callerOfMethod(name: string, owner: Node, file: PythonFile): DistantCaller | undefined {
  const calls = faultyCalls(name, file).filter(({ kind }) => kind === 'member');
  if (calls.length === 0) return undefined;
  const type = file.types.instancesOf(owner);
  const isOnSelf = (use: WordUse): boolean => /^(self|cls|super\(\))$/.test(use.owner ?? '');
  const relatives = [...type.definitions, ...file.repository.subclassesOf(type.name)];
  const sure = calls.find(
    (use) => isOnSelf(use) && relatives.some(({ place }) => place.path === use.place.path),
  );
  // A value is usually named after its class, as `self.mailer` is after `SmtpMailer`.
  const isNamedAlike = (use: WordUse): boolean => {
    const word = use.owner?.split('.').at(-1)?.replace(/[_()]/g, '').toLowerCase() ?? '';
    return word.length > 2 && relatives.some(({ id }) => id.toLowerCase().endsWith(word));
  };
  const use = sure ?? calls.find(isNamedAlike);
  return use && described(use, use === sure);
}

export function distantCaller(definition: Node, file: PythonFile): DistantCaller | undefined {
  const name = definition.get('name')?.text ?? '';
  const owner = classOfMethod(definition);
  if (owner) return callerOfMethod(name, owner, file);
  return definition.ancestor('function_definition') ? undefined : callerOfFunction(name, file);
}
