/** The edits that a rewrite can ask for. The engine supplies imports, layout and care for comments. */
import type { ImportBinding } from '../../semantics/bindings.js';
import type { Node } from '../../syntax/node.js';
import type { Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import { removeOwnLines, unwrapBlock } from '../../syntax/statement-edits.js';
import type { TextEdit } from '../../syntax/text-edit.js';
import type { Code } from './code.js';

export type Edit =
  | { kind: 'replace'; node: Node; code: Code }
  | { kind: 'splice'; range: Range; code: Code }
  | { kind: 'add-arguments'; call: Node; added: readonly Code[]; index?: number }
  | { kind: 'remove-statement'; node: Node; dead: boolean }
  | { kind: 'remove-element'; node: Node }
  | { kind: 'move-import'; binding: ImportBinding; to: string; name: string }
  | { kind: 'text'; edits: readonly TextEdit[]; claim: Range };

/** A comment inside the node that the new code lacks moves above the statement. */
export function replace(node: Node, code: Code): Edit {
  return { kind: 'replace', node, code };
}

/** For part of a construct. Adds no parentheses around the whole. */
export function replaceRange(range: Range, code: Code): Edit {
  return { kind: 'splice', range, code };
}

export function insertBefore({ start }: Range, code: Code): Edit {
  return replaceRange({ start, end: start }, code);
}

export function insertAfter({ end }: Range, code: Code): Edit {
  return replaceRange({ start: end, end }, code);
}

/** Adds to a call, or to a class's bases, in its own layout: last, or before the argument at `index`. */
export function addArguments(call: Node, added: readonly Code[], index?: number): Edit {
  return { kind: 'add-arguments', call, added, index };
}

/** Its comments stay, and `pass` fills a block that would be empty. */
export function removeStatement(node: Node): Edit {
  return { kind: 'remove-statement', node, dead: false };
}

/** Removes a statement, or an `elif`, `else` or `except` clause, that never runs, with its comments. */
export function removeDeadCode(node: Node): Edit {
  if (!node.type.endsWith('_clause')) return { kind: 'remove-statement', node, dead: true };
  return { kind: 'text', edits: [removeOwnLines(node, node.source, true)], claim: node };
}

/** Puts one block of a compound statement in its place. The rest is dead code. */
export function keepOnlyBlock(statement: Node, block: Node): Edit {
  return { kind: 'text', edits: unwrapBlock(statement, block), claim: statement };
}

/** Takes the decorator, or the expression after its `@`. */
export function removeDecorator(node: Node): Edit {
  const decorator = node.is('decorator') ? node : (node.parent ?? node);
  const range = { start: decorator.start, end: decorator.children[0]?.end ?? decorator.end };
  return { kind: 'text', edits: [removeOwnLines(range, node.source, false)], claim: range };
}

/** For a comment on a line of its own whose removal is the point. */
export function removeComment(comment: Range, { lines }: Source): Edit {
  const range = { start: lines.startOf(comment.start), end: lines.nextStart(comment.start) };
  return { kind: 'text', edits: [{ ...range, text: '', dead: true }], claim: range };
}

/** Removes an argument, base, parameter, member of a display or imported name, with its comma. */
export function removeElement(node: Node): Edit {
  return { kind: 'remove-element', node };
}

/**
 * Makes an imported name refer to something else. The name stays bound, unless another is given.
 * With `urllib.parse:` for the name `urllib`, it writes `import urllib.parse`.
 */
export function moveImport(binding: ImportBinding, to: string, name = binding.name): Edit {
  return { kind: 'move-import', binding, to, name };
}
