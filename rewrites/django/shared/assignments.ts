import { asStatement, scopeOf, unwrapped, type Node } from '../../../src/engine/api/index.js';

/** A whole statement of the form `target = value`. */
export interface Assignment {
  target: Node;
  value: Node;
  statement: Node;
}

export function assignmentTo(target: Node): Assignment | undefined {
  const assignment = target.field === 'left' && target.parent?.is('assignment') && target.parent;
  const value = assignment ? assignment.get('right') : undefined;
  const statement = assignment ? asStatement(assignment) : undefined;
  return value && statement && !value.is('assignment') ? { target, value, statement } : undefined;
}

/** An option in a class body, such as `multi_db = True`. */
export function classOption(name: Node): (Assignment & { owner: Node }) | undefined {
  const assignment = assignmentTo(name);
  const owner = scopeOf(name);
  return assignment && owner.is('class_definition') ? { ...assignment, owner } : undefined;
}

/** The items of a list or a tuple, unless one of them is starred. */
export function itemsOf(node: Node | undefined): readonly Node[] | undefined {
  const display = node && unwrapped(node);
  const isSequence = display?.is('list', 'tuple', 'expression_list');
  return isSequence && !display?.token('list_splat') ? display?.children : undefined;
}
