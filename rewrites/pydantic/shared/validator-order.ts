/** Whether converting a validator changes the order in which a model's validators run. */
import {
  argumentsOf,
  callOf,
  classOfMethod,
  stringValue,
  type ClassInfo,
  type ClassMember,
  type Expression,
  type Node,
  type Place,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { relativesOf } from './models.js';
import { decoratedMethod, NEW, obstacleTo, OLD, validatorsOn } from './validators.js';

interface Validator {
  /** The id of its class. */
  owner: string;
  method: string;
  place: Place;
  isNew: boolean;
  isRoot: boolean;
  /** `*` stands for any. */
  fields: string[];
  /** Undefined for one that wraps or replaces the field's own validation, and when it is computed. */
  stage?: 'before' | 'after';
  /** The decorator's name, for one in this file. */
  node?: Node;
}

/** The arguments of a validator. Each is its text, `True` or `False`, or else `*`. */
interface Options {
  fields: string[];
  pre?: string;
  mode?: string;
}

const COMPUTED = '*';

function described(
  name: string,
  { fields, pre, mode }: Options,
): Pick<Validator, 'isNew' | 'isRoot' | 'fields' | 'stage'> {
  const stage = pre ? { True: 'before', False: 'after' }[pre] : (mode ?? 'after');
  return {
    isNew: NEW.includes(name),
    isRoot: /(root|model)_validator$/.test(name),
    fields,
    stage: stage === 'before' || stage === 'after' ? stage : undefined,
  };
}

function optionsAt(name: Node): Options {
  const { positional, value, hasSplat } = argumentsOf(callOf(name) ?? name);
  const spelled = (node: Node | undefined): string | undefined =>
    node && (node.is('true', 'false') ? node.text : (stringValue(node) ?? COMPUTED));
  return {
    fields: hasSplat ? [COMPUTED] : positional.map((field) => spelled(field) ?? COMPUTED),
    pre: spelled(value('pre')),
    mode: spelled(value('mode')) ?? (hasSplat ? COMPUTED : undefined),
  };
}

function optionsOf({ positional, keywords: { pre, mode } }: Expression): Options {
  const fields = positional.map(({ text }) => text ?? COMPUTED);
  return {
    fields,
    pre: pre && (pre.name ?? COMPUTED),
    // A `**` among the arguments looks like a computed field.
    mode: mode ? (mode.text ?? COMPUTED) : fields.find((field) => field === COMPUTED),
  };
}

function validatorsInFile(owner: string, model: Node, file: PythonFile): Validator[] {
  const { source } = file;
  const decorating = source
    .nodesOfWord('def', model)
    .flatMap(({ parent }) =>
      parent && classOfMethod(parent) === model ? validatorsOn(parent, file) : [],
    );
  // As in `_name = validator("name")(normalize)`.
  const assigned = (model.get('body')?.children ?? [])
    .flatMap(({ children: [each] }) => each?.get('right')?.get('function')?.get('function') ?? [])
    .filter((name) => file.refersTo(name, ...OLD, ...NEW));
  return [...decorating, ...assigned].map((node) => ({
    owner,
    node,
    method:
      (decoratedMethod(node)?.get('name') ?? node.ancestor('assignment')?.get('left'))?.text ?? '',
    place: { path: file.path, line: source.lines.numberAt(node.start) },
    ...described(file.qualifiedName(node) ?? '', optionsAt(node)),
  }));
}

/** The function that makes the member, if that is a validator which is assigned. The index gives no name for such a value. */
function makerOf({ kind, value, place }: ClassMember, file: PythonFile): string | undefined {
  if (kind !== 'variable' || !value || value.name || value.text !== undefined) return undefined;
  return ['validator', 'root_validator', 'field_validator', 'model_validator']
    .flatMap((word) => file.repository.usesOf({ word, actions: ['call'], names: [...OLD, ...NEW] }))
    .find((use) => use.place.path === place.path && use.place.line === place.line)?.name;
}

function validatorsElsewhere({ id: owner, members }: ClassInfo, file: PythonFile): Validator[] {
  return Object.entries(members).flatMap(([method, member]) => {
    const maker = makerOf(member, file);
    const found = maker
      ? [described(maker, { fields: [COMPUTED], mode: COMPUTED })]
      : member.decorators.flatMap((decorator) => {
          const { name = '' } = decorator;
          return [...OLD, ...NEW].includes(name) ? described(name, optionsOf(decorator)) : [];
        });
    return found.map((each) => ({ owner, method, place: member.place, ...each }));
  });
}

/** The validators of a class, and of all the classes that may share a model with it. */
function validatorsAround(model: Node, file: PythonFile): Validator[] {
  const known = file.once(validatorsAround, () => new Map<Node, Validator[]>());
  const validators =
    known.get(model) ??
    relativesOf(file.types.instancesOf(model), file).flatMap((info) => {
      const definition = file.types.definitionOfClass(info.id);
      return definition
        ? validatorsInFile(info.id, definition, file)
        : validatorsElsewhere(info, file);
    });
  known.set(model, validators);
  return validators;
}

/** Whether two validators get the same value at the same stage, so that their order matters. */
function runInTurn(a: Validator, b: Validator): boolean {
  const overlaps =
    a.isRoot || b.isRoot
      ? a.isRoot === b.isRoot
      : [...a.fields, ...b.fields].includes(COMPUTED) ||
        a.fields.some((field) => b.fields.includes(field));
  return overlaps && (a.stage === b.stage || !a.stage || !b.stage);
}

/** Neither of two mixins surely comes first. */
function comesFirst(a: Validator, b: Validator, file: PythonFile): boolean {
  if (a.owner === b.owner) return (a.node?.start ?? 0) < (b.node?.start ?? 0);
  return file.repository.lineageOf(b.owner).definitions.some(({ id }) => id === a.owner);
}

/**
 * pydantic nests validators by style first, and then in the order of their definitions. New ones go
 * outside old ones, except for those of fields from version 2.9 on.
 */
function isUpsetBy(own: Validator, other: Validator, file: PythonFile): boolean {
  // An override replaces only a validator of its own style.
  if (own.method === other.method) return true;
  if (!runInTurn(own, other)) return false;
  // Another file may or may not be cleaned with this one.
  if (!other.node && !other.isNew) return true;
  const [old, converted] = other.isNew ? [own, other] : [other, own];
  if (own.isRoot) return !comesFirst(old, converted, file);
  return !comesFirst(converted, old, file) || !file.supports({ pydantic: '2.9' });
}

/** Where the validator stands that keeps this one as it is. One that is held back holds others back in its turn. */
export function orderKeeperOf(name: Node, file: PythonFile): Place | undefined {
  const convertedTogether = new Set([name]);
  for (const node of convertedTogether) {
    const model = node.ancestor('class_definition');
    const validators = model ? validatorsAround(model, file) : [];
    const own = validators.find((validator) => validator.node === node);
    for (const other of validators) {
      if (!own || other === own || !isUpsetBy(own, other, file)) continue;
      if (!other.node || other.isNew || obstacleTo(other.node, file)) return other.place;
      convertedTogether.add(other.node);
    }
  }
  return undefined;
}
