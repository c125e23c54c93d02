/** Removes the clauses of an `if` statement that can never run. */
import {
  contains,
  keepOnlyBlock,
  removeDeadCode,
  replaceRange,
  scopeOf,
  type Edit,
  type Node,
} from '../../src/engine/api/index.js';

export interface Pruning {
  edits: Edit[];
  /** The blocks that go. */
  dead: Node[];
  /** The block that runs in their place, if that is certain. */
  kept?: Node;
}

function blockOf(clause: Node): Node[] {
  return clause.all(clause.is('else_clause') ? 'body' : 'consequence');
}

/** An `else` that would be left with nothing to do goes too. */
function removeWhole(dead: Node): Edit {
  const clause = dead.parent?.children.length === 1 ? dead.parent.parent : undefined;
  const isIdle =
    clause?.is('else_clause') &&
    dead.source.commentsIn({ start: clause.start, end: dead.start }).length === 0;
  return removeDeadCode(clause && isIdle ? clause : dead);
}

/** Puts a block in place of its statement, unless it holds nothing. */
export function unwrap(statement: Node, block: Node): Edit {
  const { source } = statement;
  const own = { start: block.parent?.start ?? block.start, end: source.lines.endOf(block.end) };
  const isEmpty = block.text === 'pass' && source.commentsIn(own).length === 0;
  return isEmpty ? removeWhole(statement) : keepOnlyBlock(statement, block);
}

/** Makes the first `elif` the `if`. Comments that stand above it stay. */
function promote(statement: Node, clause: Node): Edit {
  const { source } = statement;
  const indent = source.lines.indentAt(statement.start);
  const comment = source
    .commentsIn({ start: clause.previous?.end ?? clause.start, end: clause.start })
    .find(({ start }) => source.lines.startsLine(start) && source.lines.indentAt(start) === indent);
  const edits = [
    { start: statement.start, end: (comment ?? clause).start, text: '', dead: true },
    { start: clause.start, end: clause.start + 'el'.length, text: '' },
  ];
  return { kind: 'text', edits, claim: statement };
}

/** `clause` is the `if` statement itself or one of its `elif` clauses. */
export function prune(clause: Node, isTrue: boolean): Pruning {
  const statement = clause.is('if_statement') ? clause : (clause.parent ?? clause);
  const later = statement.all('alternative').filter(({ start }) => start > clause.start);
  const [own = clause] = blockOf(clause);
  if (isTrue) {
    const header = { start: clause.start, end: clause.get('condition')?.end ?? clause.start };
    const edits =
      clause === statement
        ? [unwrap(statement, own)]
        : [replaceRange(header, 'else'), ...later.map(removeDeadCode)];
    return { edits, dead: later.flatMap(blockOf), kept: own };
  }
  const [next] = later;
  const [kept] = next?.is('else_clause') ? blockOf(next) : [];
  if (clause !== statement || !next) return { edits: [removeWhole(clause)], dead: [own], kept };
  return { edits: [kept ? unwrap(statement, kept) : promote(statement, next)], dead: [own], kept };
}

/** Whether code shapes its function even if it never runs, as `yield` and `global` do. */
export function shapesScope(dead: readonly Node[], mayGo: (node: Node) => boolean): boolean {
  return dead.some((part) => {
    const scope = scopeOf(part);
    const own = (word: string, within: Node): Node[] =>
      part.source.nodesOfWord(word, within).filter((node) => scopeOf(node) === scope);
    if (own('global', part).length + own('nonlocal', part).length > 0) return true;
    if (own('yield', part).length === 0) return false;
    return own('yield', scope).every((node) => dead.some((d) => contains(d, node)) || mayGo(node));
  });
}

/** Removes what follows a statement, where the block that takes its place always returns. */
export function dropUnreachable(statement: Node, kept: Node | undefined): Edit[] {
  const { source, parent, index } = statement;
  const { lines } = source;
  const rest = parent?.children.slice(index + 1) ?? [];
  const [first, last] = [rest[0], rest.at(-1)];
  if (!first || !last || !kept?.children.at(-1)?.is('return_statement')) return [];
  const range = { start: lines.nextStart(statement.end), end: lines.nextStart(last.end) };
  const hasClosingComment = source
    .commentsIn({ start: range.start, end: first.start })
    .some(({ start }) => lines.indentAt(start) !== lines.indentAt(first.start));
  // Nothing is gained by guessing which of several `yield`s will stay.
  if (hasClosingComment || shapesScope(rest, () => true)) return [];
  return [{ kind: 'text', edits: [{ ...range, text: '', dead: true }], claim: range }];
}

const EXIT = /^(\w+\.)?(_?exit|quit|abort|die|fail|error)\s*\(/;
const COMPLAINT =
  /\b(print|warn\w*|write|error|critical)\s*\(.*(unsupported|not supported|no longer|requires? python|or (later|newer|higher|above)|upgrade)/is;
const ABOUT_VERSION = /python|version|support|upgrade|exit|NotImplemented|\bpy ?\d|\d\.\d/i;

function stops(block: Node | undefined): boolean {
  const last = block?.children.at(-1);
  if (last?.is('raise_statement')) return last.children.length > 0 && !/\bSkip/.test(last.text);
  return EXIT.test(last?.text ?? '') || /^assert (False|0)\b/.test(last?.text ?? '');
}

/** Whether a block is there to turn away, or to warn, whoever runs an unsupported version. */
export function turnsAway({ dead, kept }: Pruning): boolean {
  const complains = (block: Node): boolean =>
    block.children.every(
      (statement) => !statement.token('block') && !statement.is('decorated_definition'),
    ) && COMPLAINT.test(block.text);
  // Within a function, most errors are about its arguments.
  const isAboutVersion = (block: Node): boolean =>
    !block.ancestor('function_definition') || ABOUT_VERSION.test(block.text);
  return dead.some(
    (block) => (stops(block) && !stops(kept) && isAboutVersion(block)) || complains(block),
  );
}

/** An installer may run these files with any Python. */
export function runsOnlyOnTargets(path: string): boolean {
  return !/(^|\/)(setup|ez_setup|get-pip|bootstrap)\.py$/.test(path);
}
