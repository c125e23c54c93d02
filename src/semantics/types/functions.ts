/** What calling one of the repository's functions gives. */
import { argumentsOf } from '../../syntax/calls.js';
import type { Node } from '../../syntax/node.js';
import { decoratorsOf } from '../../syntax/shapes.js';
import { scopeOf } from '../scopes.js';
import { declared, declaredInstance } from './annotations.js';
import { elementsOf, NONE_VALUE } from './builtins.js';
import type { Inference } from './context.js';
import {
  AWAITABLE,
  CONTEXT_MANAGER,
  eachOf,
  generic,
  instanceOf,
  isNone,
  ITERATOR,
  knownUnion,
  SELF,
  substituted,
  union,
  UNKNOWN,
  UNKNOWN_SIGNATURE,
  type Signature,
  type Value,
} from './value.js';

const PROPERTY = /^(builtins\.property|abc\.abstractproperty|[\w.]+\.cached_property)$/;
const CONTEXT = /^contextlib\.(async)?contextmanager$/;
const KEEPS_RESULT =
  /^(builtins\.(class|static)method|abc\.abstract(class|static)?method|functools\.(lru_cache|cache|wraps)|(typing(_extensions)?|warnings)\.(overload|override|final|no_type_check|deprecated))$/;

function decoratorNames({ names }: Inference, definition: Node): string[] {
  return decoratorsOf(definition).map(
    (decorator) => names.qualifiedName(decorator.get('function') ?? decorator) ?? '',
  );
}

export function bindingOf(inference: Inference, definition: Node): Signature['binding'] {
  const decorators = decoratorNames(inference, definition);
  const name = definition.get('name')?.text ?? '';
  if (decorators.some((each) => PROPERTY.test(each))) return 'property';
  if (decorators.some((each) => each.endsWith('staticmethod'))) return 'staticmethod';
  const isImplicit = /^__(new|init_subclass|class_getitem)__$/.test(name);
  return isImplicit || decorators.some((each) => each.endsWith('classmethod'))
    ? 'classmethod'
    : 'method';
}

/** Whether it is the `@name.setter` or `@name.deleter` of a property. */
export function isPropertyWriter(definition: Node): boolean {
  return decoratorsOf(definition).some((decorator) =>
    /^(setter|deleter)$/.test(decorator.get('attribute')?.text ?? ''),
  );
}

function ownNodes(keyword: string, definition: Node): Node[] {
  return definition.source
    .nodesOfWord(keyword, definition)
    .flatMap(({ parent }) => (parent && scopeOf(parent) === definition ? parent : []));
}

/** Whether a block surely ends in `return` or `raise`. */
export function neverFallsThrough(block: Node | undefined): boolean {
  const last = block?.children.at(-1);
  if (!last || last.is('return_statement', 'raise_statement')) return last !== undefined;
  if (last.is('with_statement')) return neverFallsThrough(last.get('body'));
  const clauses = last.children.filter((child) =>
    child.is('elif_clause', 'else_clause', 'except_clause'),
  );
  const isCovered =
    last.is('try_statement') ||
    (last.is('if_statement') && last.token('else_clause') !== undefined);
  return isCovered && [last, ...clauses].every((part) => neverFallsThrough(part.token('block')));
}

function returned(inference: Inference, definition: Node): Value[] {
  const body = definition.get('body');
  const returns = ownNodes('return', definition);
  const ending = neverFallsThrough(body) ? [] : NONE_VALUE;
  // A body that only raises, or a stub's `...`, says nothing about the result.
  if (returns.length + ending.length === 0 || body?.children.at(-1)?.children[0]?.is('ellipsis'))
    return UNKNOWN;
  return union(
    knownUnion(returns, ({ children: [value] }) =>
      value ? inference.evaluate(value) : NONE_VALUE,
    ),
    ending,
  );
}

function resultOf(inference: Inference, definition: Node, isContext: boolean): Value[] {
  const annotation = definition.get('return_type');
  const yields = ownNodes('yield', definition);
  const stated = annotation && declared(inference, annotation);
  if (isContext) {
    const entered = stated
      ? eachOf(stated, (value) => elementsOf(value) ?? UNKNOWN)
      : union(
          ...yields.map((each) =>
            each.token('from') ? UNKNOWN : inference.evaluate(each.children[0]),
          ),
        );
    return generic(CONTEXT_MANAGER, entered);
  }
  if (yields.length > 0) return stated ?? instanceOf(ITERATOR);
  const result = stated ?? returned(inference, definition);
  return definition.token('async') ? generic(AWAITABLE, result) : result;
}

export function signatureOf(inference: Inference, definition: Node): Signature {
  const decorators = decoratorNames(inference, definition);
  const binding = bindingOf(inference, definition);
  if (
    !decorators.every((name) => [PROPERTY, CONTEXT, KEEPS_RESULT].some((known) => known.test(name)))
  )
    return { ...UNKNOWN_SIGNATURE, binding };
  const isContext = decorators.some((name) => CONTEXT.test(name));
  const result = inference.solve(definition, () => resultOf(inference, definition, isContext));
  const isGeneric = JSON.stringify(result).includes('"variable"');
  const parameters = (isGeneric && definition.get('parameters')?.children) || [];
  const variables = parameters.flatMap((parameter, position) => {
    const values = parameter.get('type') ? declared(inference, parameter.get('type')) : [];
    const [{ variable, kind, alias } = UNKNOWN[0] as Value, ...others] = values.filter(
      (value) => !isNone(value),
    );
    const isClass = kind === 'class' || alias === 'builtins.type';
    const isWhole = variable && others.every((other) => other.variable === variable);
    return isWhole
      ? { variable, parameter: parameter.children[0]?.text ?? '', position, isClass }
      : [];
  });
  return { binding, isInferred: !definition.get('return_type'), result, variables };
}

/** `receiver` is what a method is read from. `call` is absent for a property, and for a call that the language makes. */
export function applied(
  inference: Inference,
  signature: Signature,
  call?: Node,
  receiver?: Value,
  ofClass?: (variable: string) => Value[] | undefined,
): Value[] {
  const { binding, variables, result } = signature;
  const isBound =
    receiver &&
    binding !== 'staticmethod' &&
    (receiver.kind === 'instance' || binding === 'classmethod');
  const self: Value[] | undefined = isBound
    ? [{ ...receiver, kind: 'instance', isSuper: undefined }]
    : undefined;
  return substituted(result, (variable) => {
    if (variable === SELF) return self;
    const fixed = ofClass?.(variable);
    if (fixed) return fixed;
    const given = variables
      .filter((each) => each.variable === variable)
      .map(({ parameter, position, isClass }) => {
        if (self && position === 0) return self;
        const passed = call && argumentsOf(call);
        const values = inference.evaluate(
          passed?.hasSplat ? undefined : passed?.value(parameter, position - (self ? 1 : 0)),
        );
        return isClass ? eachOf(values, declaredInstance) : values;
      });
    return given.length > 0 ? union(...given) : undefined;
  });
}
