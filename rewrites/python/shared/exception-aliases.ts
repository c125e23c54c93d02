/** Renames the aliases of a builtin exception, without naming it twice in one list. */
import {
  manual,
  safeUnless,
  unwrapped,
  wrapped,
  type Finding,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../../src/engine/api/index.js';
import { ruleVisitors } from '../../../src/rules/api.js';
import { isClassList, withoutMembers } from '../../shared/class-lists.js';

export type Aliases = Record<string, { requires?: { python: string }; unsafe?: string }>;

const LISTS = [
  'tuple',
  'list',
  'set',
  'expression_list',
  'argument_list',
  'comparison_operator',
] as const;

/** The classes that a handler catches, or the key of a pair. */
function namedBy(place: Node): readonly Node[] {
  if (place.is('pair')) return place.all('key');
  const value = place.get('value');
  const caught = value?.is('as_pattern') ? value.children[0] : value;
  const inner = caught && unwrapped(caught);
  return inner?.is('tuple') ? inner.children : inner ? [inner] : [];
}

export function aliasVisitors(builtin: string, aliases: Aliases): Visitor[] {
  const to = `builtins.${builtin}`;

  /** Lower for a better name: the builtin, then a sure alias, then a doubtful one. */
  function rankOf(node: Node, file: PythonFile): number | undefined {
    const name = file.qualifiedName(node) ?? '';
    const alias = Object.hasOwn(aliases, name) ? aliases[name] : undefined;
    if (alias && file.supports(alias.requires ?? {})) return alias.unsafe ? 2 : 1;
    return name === to ? 0 : undefined;
  }

  /** Two keys of a dict, or two handlers of a `try`, for one class: only one of them counts. */
  function amongRivals(node: Node, file: PythonFile): Finding | undefined {
    const place = node.ancestor('except_clause', 'pair', 'call', 'block');
    if (!place?.is('except_clause', 'pair') || !namedBy(place).includes(node)) return undefined;
    const isRepeated = place.parent?.children.some(
      (other) =>
        other !== place &&
        other.type === place.type &&
        namedBy(other).some((name) => (rankOf(name, file) ?? 2) < 2),
    );
    if (!isRepeated || rankOf(node, file) !== 1) return undefined;
    const loser = place.is('pair')
      ? 'the last of its keys counts'
      : 'the first of its handlers runs';
    return manual(`\`${node.text}\` is \`${builtin}\`, so only ${loser}. Merge them.`);
  }

  /** Undefined if the node is the only name of the class in its list. */
  function amongRepeats(node: Node, file: PythonFile): Finding[] | undefined {
    const member = wrapped(node);
    const list = member.parent?.is(...LISTS) ? member.parent : undefined;
    const same = list?.children.filter((sibling) => rankOf(sibling, file) !== undefined) ?? [];
    if (!list || !same.includes(member) || same.length < 2) return undefined;
    if (!isClassList(list, file)) return [];
    const [, ...repeats] = same.toSorted((a, b) => (rankOf(a, file) ?? 0) - (rankOf(b, file) ?? 0));
    const sure = repeats.filter((repeat) => rankOf(repeat, file) !== 2);
    const removed = sure.length > 0 ? sure : repeats;
    // The best name is renamed once the sure repeats are gone.
    if (!repeats.includes(member)) return sure.length > 0 ? [] : undefined;
    if (member !== removed.at(-1)) return [];
    const risk = aliases[file.qualifiedName(member) ?? '']?.unsafe;
    return [safeUnless(risk, ...withoutMembers(list, removed))];
  }

  const rename = Object.entries(aliases).map(([name, alias]) => [name, { to, ...alias }] as const);
  return ruleVisitors({ rename: Object.fromEntries(rename) }).map((visitor) => ({
    looksAt: visitor.looksAt,
    check: (node, file) =>
      amongRivals(node, file) ?? amongRepeats(node, file) ?? visitor.check(node, file),
  }));
}
