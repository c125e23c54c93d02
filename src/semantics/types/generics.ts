/** What the type variables of a generic class stand for, as in `Repository[User]`. */
import type { Node } from '../../syntax/node.js';
import { isRepositoryId } from '../repository.js';
import { classesNamed } from './annotations.js';
import type { Inference } from './context.js';
import { isUnknown, SELF, substituted, type Value } from './value.js';

/** The member under which a class stores its bases with their arguments, as Python does. */
export const BASES = '__orig_bases__';
const MAX_DEPTH = 8;

export type TypeArguments = ReadonlyMap<string, Value[]>;

export function parametrisedBases(inference: Inference, definition: Node): Value[] {
  const names = definition
    .get('type_parameters')
    ?.children.map((each) => (each.is('identifier') ? each : each.children[0])?.text ?? '');
  const own: Value[] = names
    ? [
        {
          kind: 'class',
          name: 'typing.Generic',
          arguments: names.map((variable) => [{ kind: 'unknown', name: '', variable }]),
        },
      ]
    : [];
  const bases =
    definition.get('superclasses')?.children.filter((base) => !base.is('keyword_argument')) ?? [];
  return [...own, ...bases.flatMap((base) => classesNamed(inference, base))];
}

function variablesIn(values: readonly Value[]): string[] {
  return values.flatMap(({ variable, arguments: inner = [] }) =>
    variable && variable !== SELF ? variable : variablesIn(inner.flat()),
  );
}

export function hasTypeVariables(values: readonly Value[]): boolean {
  return variablesIn(values).length > 0;
}

/** By name, what the variables of `ancestor` are for a value of that class or of one below it. */
export function typeArgumentsOf(
  inference: Inference,
  owner: Value,
  ancestor: string,
  depth = 0,
): TypeArguments | undefined {
  if (!isRepositoryId(owner.name) || depth > MAX_DEPTH) return undefined;
  const bases = inference.storedIn(owner.name, BASES);
  const declaring = bases.filter(({ name }) =>
    /^typing(_extensions)?\.(Generic|Protocol)$/.test(name),
  );
  const variables = [...new Set(variablesIn(declaring.length > 0 ? declaring : bases))];
  const known = new Map(
    variables.flatMap((variable, index) =>
      owner.arguments?.[index]?.some(isUnknown) === false
        ? [[variable, owner.arguments[index]]]
        : [],
    ),
  );
  if (owner.name === ancestor) return known;
  for (const base of bases) {
    const typeArguments = base.arguments?.map((each) =>
      substituted(each, (variable) => known.get(variable)),
    );
    const found = typeArgumentsOf(
      inference,
      { ...base, arguments: typeArguments },
      ancestor,
      depth + 1,
    );
    if (found) return found;
  }
  return undefined;
}
