import type { PythonFile } from '../engine/api/file.js';
import { scopeOf } from '../semantics/scopes.js';
import { BUILTINS } from '../semantics/standard-names.js';
import type { Node } from '../syntax/node.js';
import { contains } from '../syntax/range.js';

/** The names that a construct binds for the code around it. */
function namesBoundBy(construct: Node, { source, scopes }: PythonFile): Node[] {
  return source.lexed.words.wordsIn(construct).flatMap(({ start }) => {
    const role = scopes.roleOf(source.nodeAt(start));
    if (
      typeof role === 'string' ||
      (role.kind === 'parameter' && !construct.parent?.is('parameters'))
    )
      return [];
    return contains(construct, scopeOf(role.node)) && scopeOf(role.node).parent ? [] : role.node;
  });
}

function remainingUse(
  bound: Node,
  before: PythonFile,
  { source, scopes }: PythonFile,
): Node | undefined {
  const name = bound.text;
  if (scopeOf(bound).is('class_definition')) {
    const others = scopes
      .allBindings(name)
      .filter(({ node }) => scopeOf(node).is('class_definition'));
    // In the class's own body, as in `@name.setter`, only an earlier definition will do.
    const isTooEarly = (use: Node): boolean =>
      scopeOf(use).is('class_definition') &&
      scopes.lookup(name, use).bindings.every(({ node }) => node.start > use.start);
    const onObject = source.nodesOfWord(name).find(({ field }) => field === 'attribute');
    const inBody = BUILTINS.has(name) ? undefined : scopes.references(name).find(isTooEarly);
    return inBody ?? (others.length > 0 ? undefined : onObject);
  }
  if (BUILTINS.has(name) && before.scopes.references(name).length === 0) return undefined;
  const listing = source
    .nodesOfWord('__all__')
    .find(({ parent }) => new RegExp(`['"]${name}['"]`).test(parent?.text ?? ''));
  const isUnbound = (use: Node): boolean => scopes.lookup(name, use).bindings.length === 0;
  return (
    scopes.references(name).find(isUnbound) ?? (listing && isUnbound(listing) ? listing : undefined)
  );
}

export function stillUsedWarning(
  removed: readonly Node[],
  before: PythonFile,
  after: PythonFile,
): string | undefined {
  const warnings = removed
    .flatMap((construct) => namesBoundBy(construct, before))
    .flatMap((bound) => {
      const use = remainingUse(bound, before, after);
      return use
        ? `\`${bound.text}\` is still used on line ${after.source.lines.numberAt(use.start)}.`
        : [];
    });
  return [...new Set(warnings)].join(' ') || undefined;
}
