/** Tornado's runner takes more than `await` does, so the type of what is yielded decides the new form. */
import {
  argumentsOf,
  callOf,
  findMember,
  isBuiltinInstance,
  isNone,
  unwrapped,
  type Node,
  type PythonFile,
  type ValueType,
} from '../../../src/engine/api/index.js';
import { isDecoratedWith, lastWord } from './functions.js';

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

const ON_EXECUTOR = 'tornado.concurrent.run_on_executor';
const YIELD_POINTS = ['Task', 'Callback', 'Wait', 'WaitAll'].map((name) => `tornado.gen.${name}`);
const COLLECTIONS = [
  'builtins.list',
  'builtins.dict',
  'collections.OrderedDict',
  'collections.defaultdict',
];
/** Yielding None only lets the loop turn, so calls that give it are yielded by mistake and still work. */
const GIVES_NONE = /^(add_callback(_from_signal)?|spawn_callback|add_future|put_nowait)$/;
const HANDLER_GIVES_NONE = /^(write|redirect|send_error|(set|add|clear)_(header|status|cookie))$/;

function either(kinds: readonly Yielded[]): Yielded {
  const [first = 'unknown'] = kinds;
  if (kinds.every((kind) => kind === first)) return first;
  if (kinds.includes('thread')) return 'maybe-thread';
  const obstacles: Yielded[] = ['yield-point', 'maybe-thread', 'maybe-none'];
  return obstacles.find((kind) => kinds.includes(kind)) ?? 'unknown';
}

function kindOfType(type: ValueType, file: PythonFile): Yielded {
  if (type.kind !== 'instance') return 'unknown';
  if (isNone(type)) return 'maybe-none';
  if (file.inherits(type, YIELD_POINTS)) return 'yield-point';
  if (file.inherits(type, ['concurrent.futures.Future'])) return 'thread';
  if (file.inherits(type, COLLECTIONS)) return 'multi';
  return isBuiltinInstance(type) ? 'invalid' : 'awaitable';
}

function givesNone(callee: Node, file: PythonFile): boolean {
  const name = lastWord(callee);
  if (GIVES_NONE.test(name)) return true;
  const owner = callee.get('object')?.text === 'self' && callee.ancestor('class_definition');
  if (!owner) return false;
  const { classes, definitions } = file.types.instancesOf(owner);
  const bases = [...classes, ...argumentsOf(owner).all.map(lastWord)];
  if (!bases.some((base) => base.endsWith('Handler')) || findMember(definitions, name))
    return false;
  return /^(finish|render)$/.test(name)
    ? !file.supports({ tornado: '5.1' })
    : HANDLER_GIVES_NONE.test(name);
}

function runsOnExecutor(callee: Node, file: PythonFile): boolean {
  const definition = file.valueOf(callee);
  if (definition) return isDecoratedWith(definition, ON_EXECUTOR, file);
  const method = findMember(file.typeOf(callee.get('object'))?.definitions ?? [], lastWord(callee));
  return method?.decorators.some(({ name }) => name === ON_EXECUTOR) ?? false;
}

/** What the spelling suggests of a value whose type is unknown. */
function guess(node: Node, file: PythonFile): Yielded {
  const callee = node.get('function');
  if (!callee) return node.is('generator_expression') ? 'invalid' : 'unknown';
  if (givesNone(callee, file)) return 'maybe-none';
  if (!file.supports({ tornado: '5' }) && runsOnExecutor(callee, file)) return 'thread';
  const receiver = lastWord(callee) === 'submit' ? callee.get('object') : undefined;
  if (!receiver || findMember(file.typeOf(receiver)?.definitions ?? [], 'submit'))
    return 'awaitable';
  return /executor|pool/i.test(lastWord(receiver)) ? 'thread' : 'maybe-thread';
}

/** The expressions that a display, or a sum of displays, is made of. */
function membersOf(node: Node): readonly Node[] | undefined {
  if (node.is('list')) return node.children;
  if (node.is('list_comprehension')) return node.all('body');
  if (node.is('dictionary', 'dictionary_comprehension'))
    return node.children.flatMap((pair) => pair.get('value') ?? []);
  return node.is('binary_operator')
    ? node.children.flatMap((side) => membersOf(side) ?? side)
    : undefined;
}

/** What a variable's `append` and `extend` are given. */
function addedTo(name: Node, { scopes }: PythonFile): Node[] {
  const [binding] = scopes.lookup(name.text, name).bindings;
  return (binding ? scopes.usesOf(binding) : []).flatMap(({ parent }) => {
    const call = parent && /^(append|extend)$/.test(lastWord(parent)) ? callOf(parent) : undefined;
    return (call ? argumentsOf(call).all : []).flatMap((added) => membersOf(added) ?? added);
  });
}

function mayBeGivenNone(name: Node, file: PythonFile): boolean {
  const isTested = name.ancestor('if_statement')?.get('condition')?.text.includes(name.text);
  const isMomentPassed = (): boolean =>
    file.repository
      .usesOf({ word: 'moment', names: [MOMENT] })
      .some(({ passedTo, kind }) => kind !== 'import' && passedTo !== undefined);
  return (
    !isTested &&
    file.scopes
      .lookup(name.text, name)
      .bindings.some(
        ({ kind, node }) =>
          kind === 'parameter' && (node.parent?.get('value')?.is('none') || isMomentPassed()),
      )
  );
}

function kindOfOne(node: Node, file: PythonFile): Yielded {
  if (node.is('conditional_expression', 'boolean_operator')) {
    const branches = node.children.filter((_, index) => node.is('boolean_operator') || index !== 1);
    return either(branches.map((branch) => kindOfOne(unwrapped(branch), file)));
  }
  if (node.is('identifier') && mayBeGivenNone(node, file)) return 'maybe-none';
  const spelled = unwrapped(file.valueOf(node) ?? node);
  // In an attribute, None is taken for "not started yet".
  const types = file.types
    .possibleTypesOf(node)
    .filter((type) => !isNone(type) || !node.is('attribute') || file.refersTo(node, MOMENT));
  return either(
    types.map((type) => (type.kind === 'unknown' ? guess(spelled, file) : kindOfType(type, file))),
  );
}

export function kindOf(expression: Node, file: PythonFile): Yielded {
  const node = unwrapped(expression);
  const display = unwrapped(file.valueOf(node) ?? node);
  const members = membersOf(display);
  if (!members) return kindOfOne(node, file);
  const kinds = [...members, ...(node.is('identifier') ? addedTo(node, file) : [])].map((member) =>
    kindOfOne(unwrapped(member), file),
  );
  if (kinds.includes('yield-point')) return 'yield-point';
  const isPlain = kinds.every((kind) => kind === 'awaitable' || kind === 'unknown');
  return isPlain && !display.is('dictionary', 'dictionary_comprehension') ? 'list' : 'multi';
}
