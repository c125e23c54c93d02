/** Which of a name's bindings one read of it may see. */
import type { Node } from '../syntax/node.js';
import { contains, firstWhere, type Range } from '../syntax/range.js';
import { statementOf } from '../syntax/shapes.js';
import type { Binding } from './bindings.js';
import { scopeOf } from './scopes.js';

const RUN_AT_ONCE = [
  'list_comprehension',
  'set_comprehension',
  'dictionary_comprehension',
] as const;

interface Site {
  binding: Binding;
  /** No code before this position sees it, except on a later round of a loop. */
  from: number;
  /** The code that cannot be reached without passing it. */
  governs?: Range;
}

function siteOf(binding: Binding): Site {
  const { node, kind, value } = binding;
  const statement = statementOf(node);
  if (kind === 'assignment' && value && node.parent?.is('assignment')) {
    const governs = { start: statement.end, end: statement.parent?.end ?? statement.end };
    return { binding, from: statement.end, governs };
  }
  if (value?.is('class_definition') && kind === 'definition') {
    const block = value.ancestor('block', 'module') ?? value;
    return { binding, from: value.start, governs: { start: value.end, end: block.end } };
  }
  const isHead = kind === 'with' || (kind === 'other' && statement.is('for_statement'));
  return { binding, from: statement.start, governs: isHead ? statement.get('body') : undefined };
}

const sitesByBindings = new WeakMap<readonly Binding[], Site[]>();

/** None where another function binds the name too, since that may run at any time. */
function sitesOf(bindings: readonly Binding[], scope: Node): Site[] {
  let sites = sitesByBindings.get(bindings);
  if (!sites) {
    const isLocal = bindings.every(
      ({ node, kind }) => kind === 'parameter' || scopeOf(node) === scope,
    );
    sites = isLocal ? bindings.map(siteOf).sort((a, b) => a.from - b.from) : [];
    sitesByBindings.set(bindings, sites);
  }
  return sites;
}

function runsInPlace(read: Node, scope: Node): boolean {
  let inner = scopeOf(read);
  while (inner.is(...RUN_AT_ONCE)) inner = scopeOf(inner);
  return inner === scope && scope.is('module', 'function_definition');
}

/** The last binding that has surely run, those after it, and those of a loop that can come round again. */
export function reachingBindings(
  read: Node,
  scope: Node,
  bindings: readonly Binding[],
): readonly Binding[] {
  const sites = bindings.length > 1 && runsInPlace(read, scope) ? sitesOf(bindings, scope) : [];
  if (sites.length === 0) return bindings;
  const governsRead = ({ governs }: Site): boolean =>
    governs !== undefined && contains(governs, read);
  let first = firstWhere(sites, ({ from }) => from > read.start) - 1;
  while (first >= 0 && !governsRead(sites[first] as Site)) first--;
  const since = sites[first]?.binding.node.start ?? scope.start - 1;
  let until = read.start;
  for (let outer = read.parent; outer && outer.start > since; outer = outer.parent)
    if (outer.is('for_statement', 'while_statement')) until = outer.end;
  return sites
    .slice(
      Math.max(first, 0),
      firstWhere(sites, ({ from }) => from > until),
    )
    .map(({ binding }) => binding);
}
