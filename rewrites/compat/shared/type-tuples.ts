/** `string_types` and the like: tuples that hold one class in Python 3. */
import {
  py,
  ref,
  replace,
  safe,
  unwrapped,
  wrapped,
  type Code,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { callTaking } from './calls.js';
import type { Helper } from './library.js';
import { memberOfSix } from './six-modules.js';

const TYPE_TUPLES = new Map([
  ['string_types', 'builtins.str'],
  ['integer_types', 'builtins.int'],
  ['class_types', 'builtins.type'],
]);

/** Whether a node is what `isinstance` or `issubclass` tests for, or a member of that. */
export function isTestedClass(node: Node, file: PythonFile, ...tests: string[]): boolean {
  let outer = wrapped(node);
  while (outer.parent?.is('tuple')) outer = wrapped(outer.parent);
  return outer.index === 1 && file.refersTo(callTaking(outer)?.get('function'), ...tests);
}

/** The members of a sum of tuples. */
function membersOf(expression: Node, file: PythonFile): Code[] | undefined {
  const node = unwrapped(expression);
  if (node.is('tuple')) return [...node.children];
  if (node.is('binary_operator') && node.token('+')) {
    const [left, right] = node.children.map((operand) => membersOf(operand, file));
    return left && right && [...left, ...right];
  }
  const name = file.qualifiedName(node);
  const type = TYPE_TUPLES.get(
    memberOfSix(name)?.member ?? name?.replace('future.utils.', '') ?? '',
  );
  return type ? [ref(type)] : undefined;
}

function typeTuple(type: string): Helper {
  return (use, file) => {
    let whole = use;
    for (let sum = wrapped(use).parent; sum?.is('binary_operator'); sum = wrapped(sum).parent)
      if (membersOf(sum, file)) whole = sum;
    const members = whole === use ? undefined : membersOf(whole, file);
    if (members && members.length > 1) return safe(replace(wrapped(whole), py`(${members})`));
    const { parent } = use;
    const isFirst = parent?.is('subscript') && use.field === 'value' && use.next?.text === '0';
    if (parent && (isFirst || (parent.is('list_splat') && !parent.parent?.is('subscript'))))
      return safe(replace(parent, ref(type)));
    const isBare = isTestedClass(use, file, 'builtins.isinstance', 'builtins.issubclass');
    return safe(replace(use, isBare ? ref(type) : py`(${ref(type)},)`));
  };
}

export const TYPE_TUPLE_HELPERS = [...TYPE_TUPLES].map(([name, type]): [string, Helper] => [
  name,
  typeTuple(type),
]);
