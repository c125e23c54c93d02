/** What bindings and assignments put into names and attributes. */
import type { Node } from '../../syntax/node.js';
import { classOfMethod, firstParameter, isTarget, unwrapped } from '../../syntax/shapes.js';
import { assignedValue, type Binding } from '../bindings.js';
import { declared, typeVariable } from './annotations.js';
import { NONE_VALUE, partOf } from './builtins.js';
import type { Inference } from './context.js';
import { bindingOf, isPropertyWriter } from './functions.js';
import { iterated, methodResult, qualifiedValues } from './members.js';
import { awaited, operation } from './operations.js';
import {
  builtin,
  CONTEXT_MANAGER,
  eachOf,
  generic,
  instanceOf,
  isBuiltinInstance,
  isUnknown,
  knownUnion,
  SELF,
  union,
  UNKNOWN,
  withoutNone,
  type Value,
} from './value.js';

/** A binding, or an assignment to an attribute. */
export type Store = Pick<Binding, 'node'> & Partial<Binding>;

export function classValue({ modules }: Inference, definition: Node | undefined): Value[] {
  const id = modules.classIdAt(definition?.get('name')?.start ?? -1);
  return id ? [{ kind: 'class', name: id, isExact: true }] : UNKNOWN;
}

/** The class, if this is the first parameter of one of its methods. */
function classOfSelf(inference: Inference, parameter: Node): Node | undefined {
  const method = parameter.ancestor('function_definition', 'lambda');
  const isFirst = method?.is('function_definition') && firstParameter(method) === parameter;
  return method && isFirst && bindingOf(inference, method) !== 'staticmethod'
    ? classOfMethod(method)
    : undefined;
}

function parameterValues(inference: Inference, { node, annotation }: Store): Value[] {
  const stated = annotation ? declared(inference, annotation) : UNKNOWN;
  const owner = classOfSelf(inference, node);
  const method = node.ancestor('function_definition');
  // `self: Base` in a mixin says more than the class does.
  if (!owner || !method || stated.every((value) => !isUnknown(value) && !value.variable))
    return annotation && node.parent?.get('value')?.is('none') ? union(stated, NONE_VALUE) : stated;
  // A decorator such as a validator may make a class method of it.
  const isClass =
    bindingOf(inference, method) === 'classmethod' ||
    (node.text === 'cls' && method.parent?.is('decorated_definition'));
  return eachOf(classValue(inference, owner), (value) =>
    isUnknown(value)
      ? UNKNOWN
      : [{ kind: isClass ? 'class' : 'instance', name: value.name, variable: SELF }],
  );
}

function entered(inference: Inference, manager: Node): Value[] {
  const isAsync = manager.ancestor('with_statement')?.token('async') !== undefined;
  return eachOf(withoutNone(inference.evaluate(manager)), (value) => {
    if (value.name === CONTEXT_MANAGER || value.name === 'typing.AsyncContextManager')
      return value.arguments?.[0] ?? UNKNOWN;
    const own = isAsync ? methodResult(inference, value, '__aenter__', manager) : undefined;
    return own ? awaited(own) : (methodResult(inference, value, '__enter__', manager) ?? UNKNOWN);
  });
}

/** A list that calls fill, as in `[Order(**row) for row in rows]`, and that nothing adds to under its name. */
function listValues(inference: Inference, { node, value }: Store): Value[] | undefined {
  const items = value?.is('list')
    ? value.children
    : value?.is('list_comprehension')
      ? value.children.slice(0, 1)
      : [];
  if (!node.is('identifier') || items.length === 0 || !items.every((item) => item.is('call')))
    return undefined;
  const isFilled = ({ parent }: Node): boolean =>
    parent !== undefined &&
    (/^(append|extend|insert)$/.test(parent.get('attribute')?.text ?? '') ||
      (parent.is('subscript') && isTarget(parent)));
  if (inference.scopes.references(node.text).some(isFilled)) return undefined;
  const elements = knownUnion(items, (item) => inference.evaluate(item));
  if (elements.some((each) => isUnknown(each) || isBuiltinInstance(each))) return undefined;
  return instanceOf('builtins.list', {
    isExact: true,
    arguments: [elements.map((each) => ({ ...each, isExact: undefined }))],
  });
}

function loopValues(inference: Inference, iterable: Node): Value[] {
  const display = unwrapped(iterable);
  if (display.is('list_comprehension', 'generator_expression'))
    return inference.evaluate(display.children[0]);
  const isDisplay = display.is('list', 'tuple', 'expression_list') && display.children.length > 0;
  if (isDisplay) return union(...display.children.map((each) => inference.evaluate(each)));
  return iterated(inference, inference.evaluate(iterable), iterable);
}

/** What a target of a loop or of an assignment gets, which may be one part of a tuple. */
function targetValues(inference: Inference, target: Node): Value[] {
  const { parent } = target;
  if (parent?.is('for_statement', 'for_in_clause'))
    return loopValues(inference, parent.get('right') ?? target);
  if (parent?.is('assignment')) return inference.evaluate(assignedValue(parent));
  if (
    !parent?.is('pattern_list', 'tuple_pattern', 'list_pattern') ||
    parent.token('list_splat_pattern')
  )
    return UNKNOWN;
  if (parent.is('tuple_pattern') && parent.children.length === 1 && !parent.token(','))
    return targetValues(inference, parent);
  const whole = parent.parent?.is('assignment') ? assignedValue(parent.parent) : undefined;
  const display = whole && unwrapped(whole);
  if (display?.is('expression_list', 'tuple') && !display.token('list_splat'))
    return inference.evaluate(display.children[target.index]);
  const iterable = parent.parent?.is('for_statement', 'for_in_clause')
    ? parent.parent.get('right')
    : undefined;
  const stated =
    iterable &&
    eachOf(
      inference.evaluate(iterable),
      (value) => methodResult(inference, value, `__iter${target.index}__`, iterable) ?? UNKNOWN,
    );
  if (stated && !stated.some(isUnknown)) return stated;
  return eachOf(
    withoutNone(targetValues(inference, parent)),
    (value) => partOf(value, target.index) ?? UNKNOWN,
  );
}

/** For the pattern of a `*args` or `**kwargs` parameter. */
function starredValues(inference: Inference, pattern: Node): Value[] | undefined {
  const holder = pattern.parent;
  if (!holder?.is('parameters', 'lambda_parameters', 'typed_parameter')) return undefined;
  const items = holder.get('type') ? declared(inference, holder.get('type')) : UNKNOWN;
  if (pattern.is('list_splat_pattern')) return generic('builtins.tuple', items);
  return pattern.is('dictionary_splat_pattern')
    ? generic('builtins.dict', builtin('str'), items)
    : undefined;
}

function assigned(inference: Inference, store: Store): Value[] {
  const { kind, node, value, annotation, imported } = store;
  if (imported) return qualifiedValues(inference, imported.qualified, node);
  if (kind === 'parameter') return parameterValues(inference, store);
  if (kind === 'definition' && value)
    return value.is('class_definition')
      ? classValue(inference, value)
      : inference.functionValue(value);
  if (kind === 'type-parameter') {
    const bound = node.parent?.is('slice') ? node.next : undefined;
    return typeVariable(
      inference,
      node.text,
      bound?.is('tuple') ? bound.children : bound ? [bound] : [],
    );
  }
  const stated = annotation && declared(inference, annotation);
  // `Final` and `TypeAlias` name no class, and leave it to the value.
  if (stated && !(value && stated.every(isUnknown)))
    return value?.is('none') ? union(stated, NONE_VALUE) : stated;
  if (kind === 'with') return value ? entered(inference, value) : UNKNOWN;
  if (value) return listValues(inference, store) ?? inference.evaluate(value);
  const { parent } = node;
  const starred = parent && starredValues(inference, parent);
  if (starred) return starred;
  if (parent?.is('augmented_assignment')) return operation(inference, parent);
  if (parent?.is('type_alias_statement')) return inference.evaluate(parent.get('right'));
  const isCaught = parent?.is('as_pattern_target') && parent.parent?.parent?.is('except_clause');
  return isCaught ? instanceOf('builtins.BaseException') : targetValues(inference, node);
}

function isLive({ node, kind, value }: Store): boolean {
  return kind === 'definition' && value
    ? !isPropertyWriter(value)
    : !node.ancestor('delete_statement', 'block')?.is('delete_statement');
}

/** All that these may store. */
export function storedValues(inference: Inference, stores: readonly Store[]): Value[] {
  const valuesOf = (store: Store): Value[] =>
    inference.solve(store.node, () => assigned(inference, store));
  const live = stores.filter(isLive);
  return live.length > 0 ? union(...live.map(valuesOf)) : UNKNOWN;
}

/** Whether `owner.name = ...` may set an attribute of this class's instances. */
function mayBeInstanceOf(inference: Inference, owner: Node | undefined, definition: Node): boolean {
  const binding = owner && inference.names.soleBinding(owner);
  const own = binding?.kind === 'parameter' ? classOfSelf(inference, binding.node) : undefined;
  return own ? own === definition : !inference.names.qualifiedName(owner);
}

/** What a class of this module stores under a name, in its body or on its instances. */
export function memberValues(inference: Inference, definition: Node, name: string): Value[] {
  const { scopes } = inference;
  const members = scopes.bindingsIn(definition, name);
  const isProperty = members.some(
    ({ value }) => value?.is('function_definition') && bindingOf(inference, value) === 'property',
  );
  const assignments = (isProperty ? [] : scopes.attributeStores(name))
    .filter((store) => mayBeInstanceOf(inference, store.get('object'), definition))
    .map((node): Store => {
      const assignment = node.parent?.is('assignment') ? node.parent : undefined;
      return {
        node,
        value: assignment && assignedValue(assignment),
        annotation: assignment?.get('type'),
      };
    });
  const stores = [...members, ...assignments];
  const annotated = stores.filter(({ annotation }) => annotation);
  const stated = annotated.length > 0 ? storedValues(inference, annotated) : UNKNOWN;
  // Code does not always keep to `int` or `str`, and rewrites of those depend on the very value.
  const isBinding = stated.some(
    (value) => value.isDeclared && (value.arguments || !value.name.startsWith('builtins.')),
  );
  // `self.a = self.a.dict()` puts another class under the same annotation.
  const isConverted = assignments.some(
    ({ node, value }) =>
      value?.get('function')?.get('object')?.text === node.text &&
      !/copy$/.test(value.get('function')?.text ?? ''),
  );
  const isGeneric = stated.some(({ variable }) => variable !== undefined && variable !== SELF);
  if ((isBinding || isGeneric) && !isConverted)
    return stated.map((value) => ({ ...value, isBinding: true }));
  const live = stores.filter(isLive);
  const values =
    live.length > 0 ? knownUnion(live, (store) => storedValues(inference, [store])) : UNKNOWN;
  return values.map((value) => (value.isBinding ? { ...value, isBinding: undefined } : value));
}
