import {
  argumentsOf,
  callOf,
  defineRewrite,
  manual,
  replaceRange,
  safeUnless,
  unwrapped,
  type Edit,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { spread } from './shared/spread.js';
import { constructs } from './shared/values.js';

/** What the file adds to a named list with `append` or `insert`. */
function itemsAddedTo(name: Node, file: PythonFile): Node[] {
  const binding = file.names.soleBinding(name);
  return (binding ? file.scopes.usesOf(binding) : []).flatMap(({ parent }) => {
    const adds = /^(append|insert)$/.test(parent?.get('attribute')?.text ?? '');
    const call = parent && adds ? callOf(parent) : undefined;
    return (call && argumentsOf(call).positional.at(-1)) ?? [];
  });
}

/** The branches that may end up as the only one, as far as the file shows them. */
function loneBranches(whens: Node, file: PythonFile): Node[] {
  const list = unwrapped(file.valueOf(whens) ?? whens);
  const items = list.is('list') ? list.children : [];
  const sure = items.filter((item) => !item.is('list_splat'));
  if (sure.length > 0) return sure.length === 1 ? sure : [];
  return [list, ...items.flatMap((splat) => splat.children)]
    .map((part) => unwrapped(file.valueOf(part) ?? part))
    .flatMap((part) =>
      part.is('list_comprehension') ? part.all('body') : part.is('list') ? part.children : [],
    )
    .concat(itemsAddedTo(whens, file));
}

/** Whether the list is made elsewhere, and neither its code nor its annotation shows a tuple in it. */
function hidesBranches(whens: Node, file: PythonFile): boolean {
  const list = unwrapped(file.valueOf(whens) ?? whens);
  const other = file.valueElsewhere(list);
  const isPair = (branch: Node): boolean => branch.is('tuple');
  if (other?.value.is('list') && other.value.children.some(isPair)) return false;
  const isElsewhere =
    list.is('attribute') ||
    file.names.importOf(list) !== undefined ||
    (list.is('call') && !file.qualifiedName(list.get('function'))?.startsWith('builtins.'));
  const branches = file.typeOf(whens)?.arguments?.[0];
  return isElsewhere && !branches?.every(({ name }) => name === 'builtins.tuple');
}

/** Gives round brackets to a pair that stands directly in the list. */
function asTuple(branch: Node, whens: Node): Edit[] | undefined {
  const [open, close] = [branch.token('['), branch.token(']')];
  return branch.parent === whens &&
    whens.is('list') &&
    branch.is('list') &&
    branch.children.length === 2 &&
    open &&
    close
    ? [replaceRange(open, '('), replaceRange(close, ')')]
    : undefined;
}

export default defineRewrite({
  id: 'sqlalchemy-case',
  why: 'case takes each branch as an argument.',
  requires: { sqlalchemy: '1.4' },
  gone: '2.0',
  looksAt: { names: constructs('case') },
  check(node, file) {
    const call = callOf(node);
    if (!call) return undefined;
    const args = argumentsOf(call);
    const keyword = args.keywords.get('whens');
    const whens = args.value('whens', 0);
    const isList = file.isInstance(whens, ['builtins.list']);
    if (!whens || (!isList && !keyword)) return undefined;
    const isReadable = isList === true || file.isInstance(whens, ['builtins.dict']);
    if (
      !isReadable ||
      args.all[0] !== (keyword ?? whens) ||
      args.positional.length > 1 ||
      whens.text === '[]'
    )
      return manual(
        'Pass each `(condition, result)` first and by position, and `value` and `else_` by name.',
      );
    // `case` takes a lone argument that is a list for the old list of branches.
    const retyped = loneBranches(whens, file)
      .filter((branch) => file.isInstance(branch, ['builtins.list']))
      .map((branch) => asTuple(branch, whens));
    if (retyped.includes(undefined))
      return manual('Make each branch a tuple, and pass it as an argument of its own.');
    return safeUnless(
      isList &&
        hidesBranches(whens, file) &&
        'If there is only one branch, it must be a tuple and not a list.',
      ...retyped.flatMap((edits) => edits ?? []),
      ...(keyword ? [replaceRange({ start: keyword.start, end: whens.start }, '')] : []),
      ...(isList ? spread(whens) : []),
    );
  },
});
