/** Finds the uses of a decorated coroutine that rely on its starting at once, or on its Future. */
import {
  argumentsOf,
  asStatement,
  callOf,
  classOfMethod,
  contains,
  findMember,
  isTarget,
  scopeOf,
  statementOf,
  wrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { COROUTINE, GEN_TEST, isDecoratedWith, lastWord, ownNodes } from './functions.js';
import { isUnawaitedHook } from './hooks.js';

export interface Caller {
  node: Node;
  fault: 'dropped' | 'future' | 'kept' | 'passed' | 'callback';
}

/** They take native coroutines, and start them. */
const STARTERS =
  /^(tornado\.gen\.(multi|multi_future|Multi|convert_yielded)|asyncio\.(gather|wait_for|shield|ensure_future))$/;
/** They call a function and await what it gives. */
const SCHEDULERS =
  /^(add_callback|add_callback_from_signal|spawn_callback|run_sync|add_timeout|call_later|call_at|add_future|PeriodicCallback)$/;
const ASYNCIO_LOOPS = ['get_event_loop', 'get_running_loop', 'new_event_loop'];
export const FUTURE_METHODS =
  /^(add_done_callback|result|exception|done|cancel|cancelled|running)$/;
/** On an unknown object, these are far more often a dict's, a file's or a client's. */
const EVERYDAY_METHODS = /^(get|put|post|patch|delete|head|options|pop|read|open|join|load|find)$/;
const CARRIERS =
  /^(parenthesized_expression|conditional_expression|(boolean|binary)_operator|list(_splat|_comprehension)?|pair|dictionary(_comprehension)?|generator_expression|keyword_argument)$/;

/** The largest expression that holds the value without doing anything to it. */
function carrierOf(value: Node): Node {
  let carrier = value;
  while (carrier.parent && CARRIERS.test(carrier.parent.type)) carrier = carrier.parent;
  return carrier;
}

/** The call that takes this as an argument. */
function takerOf(argument: Node): Node | undefined {
  if (argument.field === 'arguments') return argument.parent;
  return argument.parent?.is('argument_list') ? argument.parent.parent : undefined;
}

/** Whether it is awaited here, or handed back to whoever asked for it. */
function isAwaited(value: Node, file: PythonFile): boolean {
  const carrier = carrierOf(value);
  const { parent } = carrier;
  if (parent?.is('yield')) return !parent.token('from');
  if (parent?.is('await')) return true;
  if (parent?.is('return_statement')) return isResultAwaited(scopeOf(parent), file);
  if (parent?.is('lambda')) return isScheduled(parent, file);
  const taker = takerOf(carrier);
  const name = file.qualifiedName(taker?.get('function')) ?? '';
  if (taker && /^builtins\.(dict|list)$/.test(name)) return isAwaited(taker, file);
  return name === 'tornado.gen.with_timeout'
    ? file.supports({ tornado: '4.4' })
    : STARTERS.test(name);
}

/** Whether what a function returns is awaited, as far as the file shows. */
function isResultAwaited(definition: Node, file: PythonFile): boolean {
  const known = file.once(isResultAwaited, () => new Map<Node, boolean>());
  if (!known.has(definition)) {
    // A function that returns a call of itself is judged by its other callers.
    known.set(definition, true);
    // Awaiting a coroutine gives what it returns, and does not await that too.
    const isCoroutine =
      definition.token('async') !== undefined ||
      [COROUTINE, GEN_TEST].some((name) => isDecoratedWith(definition, name, file));
    known.set(
      definition,
      !isCoroutine &&
        !isUnawaitedHook(definition, file) &&
        unreadyCallers(definition, file).length === 0,
    );
  }
  return known.get(definition) === true;
}

/** asyncio's own loop has `call_later` and `call_at` too, and drops what the function gives. */
function mayBeAsyncioLoop(callee: Node, file: PythonFile): boolean {
  const loop = callee.get('object');
  const { text } = (loop && file.valueOf(loop)) ?? callee;
  if (text.includes('asyncio')) return true;
  return (
    /^call_(later|at)$/.test(lastWord(callee)) &&
    !/io_?loop/i.test(text) &&
    ASYNCIO_LOOPS.some((word) => file.source.lexed.words.has(word))
  );
}

function isScheduled(callable: Node, file: PythonFile): boolean {
  const taker = takerOf(carrierOf(callable));
  const callee = taker?.get('function');
  if (taker && file.refersTo(callee, 'functools.partial')) return isScheduled(taker, file);
  return (
    callee !== undefined && SCHEDULERS.test(lastWord(callee)) && !mayBeAsyncioLoop(callee, file)
  );
}

/** The list or dict that `name.append(value)` or `name[key] = value` fills, given the filling's left part. */
function filledName(left: Node | undefined): Node | undefined {
  if (left?.is('subscript')) return isTarget(left) ? left.get('value') : undefined;
  return /^(append|extend)$/.test(lastWord(left)) ? left?.get('object') : undefined;
}

/** Whether it is put in a local variable and awaited once, before anything could wait for it to start. */
function isAwaitedNext(call: Node, file: PythonFile): boolean {
  const carrier = carrierOf(call);
  const left = takerOf(carrier)?.get('function') ?? carrier.parent?.get('left');
  const name = left?.is('identifier') && isTarget(left) ? left : filledName(left);
  if (!name?.is('identifier')) return false;
  const scope = scopeOf(name);
  const [binding] = file.scopes.bindingsIn(scope, name.text);
  const [use, ...others] = (binding ? file.scopes.usesOf(binding) : []).filter(
    (read) => filledName(read.parent) !== read && read.field !== 'condition',
  );
  if (!use || others.length > 0 || use.start < call.end || !isAwaited(use, file)) return false;
  if (name === left) return statementOf(call).next === statementOf(use);
  const between = { start: call.end, end: statementOf(use).start };
  return !['yield', 'await'].some((word) =>
    ownNodes(word, scope).some((pause) => contains(between, pause)),
  );
}

function faultOf(use: Node, file: PythonFile): Caller['fault'] | undefined {
  const call = callOf(use);
  if (!call) return isScheduled(use, file) ? undefined : 'passed';
  if (argumentsOf(call).keywords.has('callback') && !file.supports({ tornado: '6' }))
    return 'callback';
  if (asStatement(carrierOf(call))) return 'dropped';
  if (FUTURE_METHODS.test(wrapped(call).parent?.get('attribute')?.text ?? '')) return 'future';
  return isAwaited(call, file) || isAwaitedNext(call, file) ? undefined : 'kept';
}

function faulty(uses: readonly Node[], file: PythonFile): Caller[] {
  return uses.flatMap((node) => {
    const fault = faultOf(node, file);
    return fault ? { node, fault } : [];
  });
}

/** Whether `receiver.name` may be the method of this class, or one that it overrides. */
function mayReach({ node, fault }: Caller, owner: Node, file: PythonFile): boolean {
  const receiver = node.get('object');
  if (!receiver || file.qualifiedName(receiver)) return false;
  if (file.valueOf(receiver) === owner) return true;
  const isSuper = file.refersTo(receiver.get('function'), 'builtins.super');
  if (isSuper && node.ancestor('class_definition') === owner) return false;
  const type = file.typeOf(receiver);
  const classes = type?.definitions ?? [];
  const own = file.types.instancesOf(owner);
  if (classes.some(({ id }) => id === own.name)) return true;
  if (own.definitions.some(({ id }) => id === classes[0]?.id)) return true;
  if (type && (classes.length === 0 || findMember(classes, lastWord(node)))) return false;
  return fault === 'kept' ? !EVERYDAY_METHODS.test(lastWord(node)) : fault !== 'passed';
}

export function unreadyCallers(definition: Node, file: PythonFile): Caller[] {
  const name = definition.get('name');
  if (!name) return [];
  const owner = classOfMethod(definition);
  if (!owner) {
    const { bindings } = file.scopes.lookup(name.text, name);
    const binding = bindings.find(({ value }) => value === definition);
    return faulty(binding ? file.scopes.usesOf(binding) : [], file);
  }
  const callers = file.once(`tornado callers ${name.text}`, () =>
    faulty(
      file.source
        .nodesOfWord(name.text)
        .flatMap(({ field, parent }) => (field === 'attribute' && parent ? parent : []))
        .filter((use) => !isTarget(use)),
      file,
    ),
  );
  const isProperty = isDecoratedWith(definition, 'builtins.property', file);
  return callers.filter(
    (caller) => mayReach(caller, owner, file) && !(isProperty && isAwaited(caller.node, file)),
  );
}
