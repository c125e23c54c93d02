/** Joins fixes into one set of edits. Removals and imports are laid out together, since neighbours affect each other. */
import { isTypeCheckingTest } from '../../semantics/context.js';
import { addImports } from '../../semantics/imports/add.js';
import { boundMeaning, boundName } from '../../semantics/imports/reference.js';
import { removeElements, siblingElements } from '../../syntax/element-edits.js';
import type { Node } from '../../syntax/node.js';
import type { Source } from '../../syntax/source.js';
import { removeStatements, type Removal } from '../../syntax/statement-edits.js';
import { Splice, type TextEdit } from '../../syntax/text-edit.js';
import { RejectedFix, type PlannedFix } from './planned-fix.js';

export interface Batch {
  splice: Splice;
  /** The edits that add imports, with the fixes that asked for each. */
  imports: Map<TextEdit, PlannedFix[]>;
}

function grouped<T>(
  items: readonly T[],
  keyOf: (item: T) => Node | undefined,
): Map<Node | undefined, T[]> {
  const groups = new Map<Node | undefined, T[]>();
  for (const item of items)
    groups
      .set(keyOf(item), groups.get(keyOf(item)) ?? [])
      .get(keyOf(item))
      ?.push(item);
  return groups;
}

export function planBatch(fixes: readonly PlannedFix[], source: Source): Batch {
  const statements = fixes.flatMap((fix) => fix.statements);
  const edits = fixes.flatMap((fix) => fix.texts);
  for (const [list, nodes] of grouped(
    fixes.flatMap((fix) => fix.elements),
    (node) => node.parent,
  )) {
    const elements = siblingElements(nodes[0] as Node);
    const removed = new Set(nodes);
    const isEmptied = removed.size === elements.length;
    if (list && isEmptied && list.is('import_statement', 'import_from_statement'))
      statements.push({ node: list, dead: false });
    else if (list?.field === 'superclasses' && isEmptied && source.commentsIn(list).length === 0) {
      edits.push({ start: list.previous?.end ?? list.start, end: list.end, text: '' });
    } else edits.push(...removeElements(elements, removed));
  }
  const removals = [...byBlock(withEmptiedGuards(statements)).values()].flatMap(removeStatements);
  const imports = planImports(fixes, source);
  return { splice: new Splice([...imports.keys(), ...edits, ...removals]), imports };
}

function byBlock(removals: readonly Removal[]): Map<Node | undefined, Removal[]> {
  return grouped(
    removals.toSorted((a, b) => a.node.start - b.node.start),
    ({ node }) => node.parent,
  );
}

/** An `if TYPE_CHECKING:` with nothing left in it goes too. */
function withEmptiedGuards(removals: readonly Removal[]): Removal[] {
  return [...byBlock(removals)].flatMap(([block, members]) => {
    const guard = block?.parent;
    const isEmptied =
      members.length === block?.children.length &&
      guard?.is('if_statement') &&
      !guard.get('alternative');
    return isEmptied && guard && isTypeCheckingTest(guard.get('condition'))
      ? [{ node: guard, dead: false }]
      : members;
  });
}

function planImports(fixes: readonly PlannedFix[], source: Source): Map<TextEdit, PlannedFix[]> {
  const askers = new Map(
    fixes.flatMap((fix) => fix.imports.map((request) => [request, fix] as const)),
  );
  const meanings = new Map<string, string>();
  for (const request of askers.keys()) {
    const [name, meaning] = [boundName(request), boundMeaning(request)];
    if ((meanings.get(name) ?? meaning) !== meaning)
      throw new RejectedFix(`two imports need the name ${name}`);
    meanings.set(name, meaning);
  }
  if (askers.size === 0) return new Map();
  return new Map(
    addImports(source.root, [...askers.keys()]).map(({ edit, requests }) => [
      edit,
      requests.flatMap((request) => askers.get(request) ?? []),
    ]),
  );
}
