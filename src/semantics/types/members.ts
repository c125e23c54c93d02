/** What reading or calling a member of a value gives. */
import { argumentsOf } from '../../syntax/calls.js';
import type { Node } from '../../syntax/node.js';
import { findMember, memberOf, type Lineage } from '../classes.js';
import { isRepositoryId, type ClassInfo, type Definition } from '../repository.js';
import { isStandardModule } from '../standard-names.js';
import { isClassName, typingCall } from './annotations.js';
import {
  builtinResult,
  containerMethod,
  elementsOf,
  iterationResult,
  NONE_VALUE,
} from './builtins.js';
import type { Inference } from './context.js';
import { applied } from './functions.js';
import { hasTypeVariables, typeArgumentsOf } from './generics.js';
import {
  eachOf,
  instanceOf,
  isBuiltinInstance,
  isUnknown,
  knownUnion,
  SELF,
  substituted,
  union,
  UNKNOWN,
  withOrigins,
  withoutNone,
  type Value,
} from './value.js';

const MAX_OVERRIDERS = 20;

/** What a name holds that an import leads to. `spelled` is the qualified name that the code used. */
export function definedValues(
  inference: Inference,
  { kind, name }: Definition,
  spelled: string,
): Value[] {
  if (kind === 'unknown') return UNKNOWN;
  if (kind === 'external') return [{ kind: 'reference', name }];
  const alias = isRepositoryId(spelled) ? undefined : spelled;
  if (kind === 'module') return [{ kind: 'reference', name, alias }];
  if (kind === 'class') return [{ kind, name, alias, isExact: true }];
  if (kind === 'function') return [{ kind, name, alias, origins: [name] }];
  return asGlobal(inference, name, inference.modules.valuesOf(name));
}

/** Any module may assign to a module-level name. For other classes, the member visitor asks that. */
export function asGlobal({ modules }: Inference, id: string, values: Value[]): Value[] {
  const isPlain = values.some((value) => isBuiltinInstance(value) && !value.isDeclared);
  return isPlain && modules.assignmentTo(id) ? union(values, UNKNOWN) : withOrigins(values, [id]);
}

/** The value of a qualified name. A family's word on it comes first. */
export function qualifiedValues(
  inference: Inference,
  name: string,
  node: Node,
  spelled = name,
): Value[] {
  const isCalled = node.field === 'function';
  const known = (each: string): Value[] | undefined => {
    const values =
      isCalled || (node.is('identifier') && isClassName(each))
        ? undefined
        : inference.libraryResult(each, node);
    return values && withOrigins(values, [each]);
  };
  const direct = known(spelled);
  if (direct) return direct;
  const definition = inference.modules.definitionOf(name);
  const isReExport = definition.kind === 'external' && definition.name !== spelled;
  return (isReExport && known(definition.name)) || definedValues(inference, definition, spelled);
}

function referenceMember(inference: Inference, owner: Value, name: string, node: Node): Value[] {
  const qualified = owner.name.endsWith(':') ? owner.name + name : `${owner.name}.${name}`;
  return qualifiedValues(
    inference,
    qualified,
    node,
    owner.alias ? `${owner.alias}.${name}` : qualified,
  );
}

/** The repository's classes in which a member of this value is looked up. */
export function searchedClasses(owner: Value, { definitions }: Lineage): ClassInfo[] {
  return owner.isSuper ? definitions.slice(1) : definitions;
}

/** A metaclass may turn what the class body assigns into something else, as Enum does. */
function transformsVariables(
  owner: Value,
  { classes, definitions, hasUnknownBase }: Lineage,
  values: Value[],
): boolean {
  if (classes.some((name) => /(Enum|Flag|Choices)$/.test(name))) return true;
  const mayHaveMetaclass =
    hasUnknownBase ||
    !classes.every(isStandardModule) ||
    definitions.some(({ keywords }) => keywords.metaclass);
  // A field object, such as a model's `CharField()`, gives way to its value on an instance.
  const mayBeField = values.some(
    ({ kind, name }) => kind === 'instance' && !isStandardModule(name),
  );
  return mayHaveMetaclass && (owner.kind === 'class' || mayBeField);
}

/** Undefined where none of the repository's classes gives the owner this member. */
function ownMember(inference: Inference, owner: Value, name: string): Value[] | undefined {
  const lineage = inference.lineage(owner);
  const searched = searchedClasses(owner, lineage);
  const definer = searched.find((info) => memberOf(info, name));
  const first = definer && memberOf(definer, name);
  if (!definer || !first) return undefined;
  const nearest = inference.storedIn(definer.id, name);
  const isSettled = nearest.every((value) => value.isBinding || value.kind === 'function');
  const isTrusted = isSettled && owner.kind === 'instance';
  if (first.kind === 'variable' && !isTrusted && transformsVariables(owner, lineage, nearest))
    return UNKNOWN;
  // A base's methods may still set an attribute that a subclass has a default for.
  const others =
    isSettled || nearest.some(isUnknown)
      ? []
      : searched
          .filter((info) => info !== definer && memberOf(info, name))
          .map(({ id }) => inference.storedIn(id, name));
  const values = union(nearest, ...others);
  const mayBeReplaced =
    !isSettled &&
    !values.some((value) => isUnknown(value) || (value.isDeclared && isBuiltinInstance(value)));
  return mayBeReplaced && inference.modules.writerOf(definer.id, name)
    ? union(values, UNKNOWN)
    : values;
}

/** Adds what subclasses give, unless an annotation binds them all. */
function withOverrides(
  inference: Inference,
  owner: Value,
  name: string,
  stored: Value[],
  use: (stored: Value[]) => Value[],
): Value[] {
  const values = use(stored);
  const isAnnotated = (value: Value): boolean =>
    value.kind === 'function' ? !inference.signature(value).isInferred : value.isBinding === true;
  if (owner.isExact || owner.isSuper || values.some(isUnknown) || stored.some(isAnnotated))
    return values;
  const overriders = inference.modules.overridersOf(owner.name, name);
  if (overriders.length > MAX_OVERRIDERS) return union(values, UNKNOWN);
  return union(
    values,
    knownUnion(overriders, ({ id }) => use(inference.storedIn(id, name))),
  );
}

/** What the families say of a member, trying the nearest class first. */
function libraryMember(
  inference: Inference,
  owner: Value,
  name: string,
  node: Node,
  classes: readonly (string | undefined)[],
): Value[] | undefined {
  for (const each of classes) {
    const values =
      each === undefined ? undefined : inference.libraryResult(`${each}.${name}`, node, owner);
    if (values) return withOrigins(values, [`${each}.${name}`]);
  }
  return undefined;
}

function classMember(
  inference: Inference,
  owner: Value,
  name: string,
  node: Node,
  isCalled: boolean,
): Value[] | undefined {
  const { definitions, classes } = inference.lineage(owner);
  const call =
    node.is('call') && node.get('function')?.get('attribute')?.text === name ? node : undefined;
  const ofClass = (variable: string): Value[] | undefined => {
    const definer = definitions.find((info) => memberOf(info, name));
    return definer && typeArgumentsOf(inference, owner, definer.id)?.get(variable);
  };
  const use = (stored: Value[]): Value[] =>
    eachOf(isCalled ? withoutNone(stored) : stored, (value) => {
      const isDescriptor =
        value.kind === 'instance' &&
        isRepositoryId(value.name) &&
        findMember(inference.lineage(value).definitions, '__get__');
      if (isDescriptor) return UNKNOWN;
      if (value.kind !== 'function') {
        const held =
          hasTypeVariables([value]) && owner.variable !== SELF
            ? substituted([value], ofClass)
            : [value];
        return isCalled ? eachOf(held, (each) => called(inference, each, node)) : held;
      }
      const signature = inference.signature(value);
      if (signature.binding !== 'property')
        return isCalled ? applied(inference, signature, call, owner, ofClass) : UNKNOWN;
      const read =
        owner.kind === 'class' ? UNKNOWN : applied(inference, signature, undefined, owner, ofClass);
      return isCalled ? eachOf(read, (each) => called(inference, each, node)) : read;
    });
  const ownNames =
    definitions.length > 0
      ? [owner.alias, ...definitions.map(({ qualifiedName }) => qualifiedName)]
      : [];
  const stated = libraryMember(inference, owner, name, node, ownNames);
  if (stated) return stated;
  const stored = ownMember(inference, owner, name);
  if (!stored) return libraryMember(inference, owner, name, node, classes);
  const origins = [
    `*.${name}`,
    ...definitions.filter((info) => memberOf(info, name)).map(({ id }) => `${id}.${name}`),
  ];
  return withOrigins(withOverrides(inference, owner, name, stored, use), origins);
}

export function attributeOf(inference: Inference, owner: Value, name: string, node: Node): Value[] {
  if (owner.kind === 'reference') return referenceMember(inference, owner, name, node);
  if (owner.kind === 'unknown' || owner.kind === 'function') return UNKNOWN;
  if (name === '__class__' && owner.kind === 'instance') return [{ ...owner, kind: 'class' }];
  if (isBuiltinInstance(owner)) return UNKNOWN;
  return withOrigins(classMember(inference, owner, name, node, false) ?? UNKNOWN, owner.origins);
}

/** Undefined where nothing is known of the method. It may be a special one, such as `__enter__`. */
export function methodResult(
  inference: Inference,
  owner: Value,
  name: string,
  node: Node,
): Value[] | undefined {
  if (owner.kind !== 'instance' && owner.kind !== 'class') return undefined;
  const fallback = (): Value[] => {
    const given = argumentsOf(node).positional[1];
    return given ? inference.evaluate(given) : NONE_VALUE;
  };
  const values =
    (owner.kind === 'instance' ? containerMethod(owner, name, fallback) : undefined) ??
    classMember(inference, owner, name, node, true) ??
    builtinMethod(inference, owner, name);
  return values && withOrigins(values, owner.origins);
}

function builtinMethod(inference: Inference, owner: Value, name: string): Value[] | undefined {
  const lineage = inference.lineage(owner);
  return lineage.classes.map((each) => builtinResult(`${each}.${name}`)).find(Boolean);
}

/** What a loop over these values gives. */
export function iterated(inference: Inference, values: Value[], node: Node): Value[] {
  return eachOf(withoutNone(values), (value) => {
    if (value.kind !== 'instance') return UNKNOWN;
    const elements = elementsOf(value);
    if (elements) return withOrigins(elements, value.origins);
    const result = methodResult(inference, value, '__iter__', node) ?? UNKNOWN;
    // A family's `__iter__` names the element, while a method of the repository gives an iterator.
    const isOwn = findMember(inference.lineage(value).definitions, '__iter__');
    return isOwn ? eachOf(result, (iterator) => elementsOf(iterator) ?? UNKNOWN) : result;
  });
}

function externalCall(inference: Inference, callee: Value, call: Node): Value[] {
  const name = inference.standsFor(callee.name) ?? callee.name;
  const known = inference.libraryResult(name, call);
  if (known) return withOrigins(known, [name]);
  const { positional, all } = argumentsOf(call);
  if (name === 'builtins.type' && all.length === 1)
    return eachOf(inference.evaluate(positional[0]), (value) =>
      value.kind === 'instance' ? [{ ...value, kind: 'class' }] : instanceOf(name),
    );
  const elements = (index: number): Value[] => {
    const argument = positional[index];
    return argument && all[index] === argument
      ? iterated(inference, inference.evaluate(argument), argument)
      : UNKNOWN;
  };
  if (/^builtins\.(list|sorted|tuple)$/.test(name) && positional[0]) {
    const container = name === 'builtins.sorted' ? 'builtins.list' : name;
    return instanceOf(container, { isExact: true, arguments: [elements(0)] });
  }
  const values =
    typingCall(inference, callee, call) ??
    builtinResult(name) ??
    iterationResult(name, elements, all.length);
  if (values) return values;
  return isClassName(name) ? withOrigins(instanceOf(name, { isExact: true }), [name]) : UNKNOWN;
}

export function called(inference: Inference, callee: Value, call: Node): Value[] {
  const { kind, name, alias, origins } = callee;
  const stated = alias && kind !== 'instance' ? inference.libraryResult(alias, call) : undefined;
  if (stated) return withOrigins(stated, origins);
  if (kind === 'function')
    return withOrigins(applied(inference, inference.signature(callee), call), origins);
  if (kind === 'class') return [{ ...callee, kind: 'instance' }];
  if (kind === 'instance') return methodResult(inference, callee, '__call__', call) ?? UNKNOWN;
  return kind === 'reference' && !isRepositoryId(name)
    ? withOrigins(externalCall(inference, callee, call), origins)
    : UNKNOWN;
}

/** The result of `owner.name(...)`. */
export function calledMember(
  inference: Inference,
  owner: Value,
  name: string,
  call: Node,
): Value[] {
  if (owner.kind !== 'reference') return methodResult(inference, owner, name, call) ?? UNKNOWN;
  const callees = referenceMember(inference, owner, name, call.get('function') ?? call);
  return eachOf(withoutNone(callees), (callee) => called(inference, callee, call));
}
