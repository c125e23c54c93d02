/** Tornado's runner takes more than `await` does, so what is yielded decides the new form. */
import {
  argumentsOf,
  callOf,
  decoratorsOf,
  isLiteral,
  isTarget,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { definitionOf, isDecoratedWith, lastWord, ownNodes } from './functions.js';

export type Yielded =
  | 'awaitable'
  /** A list that `asyncio.gather` takes. */
  | 'list'
  /** A dict, or a list with members that only Tornado takes. */
  | 'multi'
  | 'thread'
  | 'maybe-thread'
  | 'maybe-none'
  | 'yield-point'
  | 'invalid'
  | 'unknown';

export const MOMENT = 'tornado.gen.moment';

const YIELD_POINTS = ['Task', 'Callback', 'Wait', 'WaitAll'].map((name) => `tornado.gen.${name}`);

const EXECUTORS = ['ThreadPoolExecutor', 'ProcessPoolExecutor', 'Executor'].map(
  (name) => `concurrent.futures.${name}`,
);
/** Yielding None only lets the loop turn, so calls that give it are yielded by mistake and still work. */
const GIVES_NONE = /^(add_callback(_from_signal)?|spawn_callback|add_future|put_nowait)$/;
const HANDLER_GIVES_NONE = /^(write|redirect|send_error|(set|add|clear)_(header|status|cookie))$/;
const MAX_DEPTH = 6;

function either(kinds: readonly Yielded[]): Yielded {
  const [first = 'unknown'] = kinds;
  if (kinds.every((kind) => kind === first)) return first;
  if (kinds.includes('thread')) return 'maybe-thread';
  const obstacles: Yielded[] = ['yield-point', 'maybe-thread', 'maybe-none'];
  return obstacles.find((kind) => kinds.includes(kind)) ?? 'unknown';
}

function ofMembers(members: readonly Yielded[], whenPlain: Yielded): Yielded {
  if (members.includes('yield-point')) return 'yield-point';
  return members.every((kind) => kind === 'awaitable' || kind === 'unknown') ? whenPlain : 'multi';
}

export function kindOf(expression: Node | undefined, file: PythonFile, depth = 0): Yielded {
  if (!expression) return 'maybe-none';
  if (depth > MAX_DEPTH) return 'unknown';
  const node = unwrapped(expression);
  const inner = (part: Node | undefined): Yielded => kindOf(part, file, depth + 1);
  if (node.is('none') || file.refersTo(node, MOMENT)) return 'maybe-none';
  switch (node.type) {
    case 'list':
      return ofMembers(node.children.map(inner), 'list');
    case 'list_comprehension':
      return ofMembers([inner(node.get('body'))], 'list');
    case 'dictionary':
    case 'dictionary_comprehension':
      return ofMembers(
        node.children.flatMap((pair) => pair.get('value') ?? []).map(inner),
        'multi',
      );
    case 'conditional_expression':
      return either([node.children[0], node.children[2]].map(inner));
    case 'boolean_operator':
      return either(node.children.map(inner));
    case 'binary_operator':
      return ofMembers(
        node.children.map(inner).filter((kind) => kind !== 'list'),
        'list',
      );
    case 'call':
      return ofCall(node, file, inner);
    case 'identifier':
      return ofName(node, file, inner);
    case 'attribute':
      return either(storedIn(lastWord(node), file).map(inner));
    default:
      return isLiteral(node) || /^(tuple|expression_list|set|generator_)/.test(node.type)
        ? 'invalid'
        : 'unknown';
  }
}

type Classify = (node: Node | undefined) => Yielded;

function givesNone(callee: Node, file: PythonFile): boolean {
  const name = lastWord(callee);
  if (GIVES_NONE.test(name) || file.refersTo(callee, 'time.sleep')) return true;
  const owner =
    callee.get('object')?.text === 'self' ? callee.ancestor('class_definition') : undefined;
  const isHandler = owner && argumentsOf(owner).all.some((base) => /Handler$/.test(lastWord(base)));
  if (!isHandler) return false;
  return /^(finish|render)$/.test(name)
    ? !file.supports({ tornado: '5.1' })
    : HANDLER_GIVES_NONE.test(name);
}

function ofCall(call: Node, file: PythonFile, classify: Classify): Yielded {
  const callee = call.get('function') ?? call;
  if (file.refersTo(callee, ...YIELD_POINTS)) return 'yield-point';
  if (file.refersTo(callee, 'concurrent.futures.Future')) return 'thread';
  if (file.isInstance(call, ['builtins.list', 'builtins.dict', 'collections.OrderedDict']))
    return 'multi';
  const definition = definitionOf(callee, file);
  if (definition) return ofResult(definition, file, classify);
  if (givesNone(callee, file)) return 'maybe-none';
  const receiver = lastWord(callee) === 'submit' ? callee.get('object') : undefined;
  if (!receiver) return 'awaitable';
  return file.isInstance(receiver, EXECUTORS) || /executor|pool/i.test(lastWord(receiver))
    ? 'thread'
    : 'maybe-thread';
}

function ofResult(definition: Node, file: PythonFile, classify: Classify): Yielded {
  if (isDecoratedWith(definition, 'tornado.concurrent.run_on_executor', file))
    return file.supports({ tornado: '5' }) ? 'awaitable' : 'thread';
  if (definition.token('async') || decoratorsOf(definition).length > 0) return 'awaitable';
  const results = ownNodes('return', definition).map(({ children }) => classify(children[0]));
  if (results.length > 0) return either(results);
  // A body that only raises is there to be overridden.
  return definition.get('body')?.children.at(-1)?.is('raise_statement')
    ? 'awaitable'
    : 'maybe-none';
}

function ofName(name: Node, file: PythonFile, classify: Classify): Yielded {
  const { bindings } = file.scopes.lookup(name.text, name);
  const isTested = name.ancestor('if_statement')?.get('condition')?.text.includes(name.text);
  const kind = either(
    bindings
      .filter(({ value }) => !(isTested && value?.is('none')))
      .map(({ kind, value, node }) => {
        if (kind === 'assignment' && value) return classify(value);
        const mayBeNone = node.parent?.get('value')?.is('none') || passesMoment(file);
        return kind === 'parameter' && mayBeNone && !isTested ? 'maybe-none' : 'unknown';
      }),
  );
  if (kind !== 'list' || !bindings[0]) return kind;
  const added = file.scopes.usesOf(bindings[0]).flatMap(({ parent }) => {
    const call = parent && /^(append|extend)$/.test(lastWord(parent)) ? callOf(parent) : undefined;
    return call ? argumentsOf(call).all : [];
  });
  return ofMembers(added.map(classify), 'list');
}

function passesMoment(file: PythonFile): boolean {
  return file.once(passesMoment, () =>
    file.source
      .nodesOfWord('moment')
      .map((word) => (word.field === 'attribute' && word.parent) || word)
      .some((use) => file.refersTo(use, MOMENT) && use.parent?.is('argument_list')),
  );
}

/** What the file assigns to attributes of this name. None is taken for "not started yet". */
function storedIn(attribute: string, file: PythonFile): Node[] {
  return file.once(`tornado stores ${attribute}`, () =>
    file.source
      .nodesOfWord(attribute)
      .flatMap(({ field, parent }) => (field === 'attribute' && parent ? parent : []))
      .filter(isTarget)
      .map((target) => (target.field === 'left' && target.parent?.get('right')) || target)
      .filter((value) => !value.is('none')),
  );
}
