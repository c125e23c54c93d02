/** Lists of classes that only ask whether any one matches, so that a repeat means nothing. */
import {
  argumentsOf,
  removeElement,
  replace,
  wrapped,
  type Edit,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';

export function isInstanceTest(tuple: Node, file: PythonFile): boolean {
  const argument = wrapped(tuple);
  const call = argument.parent?.is('argument_list') ? argument.parent.parent : undefined;
  return (
    file.refersTo(call?.get('function'), 'builtins.isinstance', 'builtins.issubclass') &&
    argument.index === 1
  );
}

export function isClassList(list: Node, file: PythonFile): boolean {
  if (list.is('argument_list'))
    return file.refersTo(list.parent?.get('function'), 'contextlib.suppress');
  if (!list.is('tuple')) return false;
  const outer = wrapped(list);
  const holder = outer.parent?.is('as_pattern') ? outer.parent.parent : outer.parent;
  const call = holder?.is('argument_list') ? holder.parent : undefined;
  const expectsError =
    /\b(assertRaises(Regexp?)?|pytest\.raises)$/.test(call?.get('function')?.text ?? '') &&
    call !== undefined &&
    argumentsOf(call).positional[0] === outer;
  return holder?.is('except_clause') === true || expectsError || isInstanceTest(list, file);
}

/** A tuple that would keep one member gives way to it. */
export function withoutMembers(list: Node, removed: readonly Node[]): Edit[] {
  const [only, ...others] = list.children.filter((member) => !removed.includes(member));
  const collapses = list.is('tuple') && only && others.length === 0 && !only.is('list_splat');
  return collapses ? [replace(list, only)] : removed.map(removeElement);
}
