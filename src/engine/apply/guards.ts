/** What must hold of every set of edits, whichever rewrite made it. */
import { BUILTINS } from '../../semantics/standard-names.js';
import { isOnlyDirectives } from '../../syntax/comments.js';
import type { Node } from '../../syntax/node.js';
import { rangeAt, type Range } from '../../syntax/range.js';
import { isStringStatement, statementOf, takesDocstring } from '../../syntax/shapes.js';
import type { Source } from '../../syntax/source.js';
import type { Splice } from '../../syntax/text-edit.js';
import { faultNear } from '../../syntax/validity.js';
import type { PythonFile } from '../api/file.js';
import { displaysNothingNew, importsSurviveResets } from '../notebook/guards.js';

/** Says why the edits must not be made, if it objects. */
export type Guard = (before: PythonFile, after: PythonFile, splice: Splice) => string | undefined;

const staysValid: Guard = (_before, after, splice) => {
  let { fault } = after.source;
  const seen = new Set<Node>();
  const nestsQuotes = after.supports({ python: '3.12' });
  for (const range of splice.placed) fault ??= faultNear(after.source, range, nestsQuotes, seen);
  return fault && `the result would not be valid Python (${fault.message})`;
};

/** The comments on the lines that some ranges touch. No other can have changed. */
function commentsNear(ranges: readonly Range[], source: Source): Set<Range> {
  const { lines } = source;
  return new Set(
    ranges.flatMap(({ start, end }) =>
      source.commentsIn({ start: lines.startOf(start), end: lines.endOf(end) + 1 }),
    ),
  );
}

const keepsComments: Guard = ({ source: before }, { source: after }, splice) => {
  const [olds, news] = [commentsNear(splice.edits, before), commentsNear(splice.placed, after)];
  const lost = 'a comment would be lost';
  // An edit that opens a string could swallow comments further away.
  if (before.lexed.comments.length - olds.size > after.lexed.comments.length - news.size)
    return lost;
  const remaining = new Map<string, number>();
  for (const comment of news) {
    const text = after.slice(comment).trimEnd();
    remaining.set(text, (remaining.get(text) ?? 0) + 1);
  }
  for (const comment of olds) {
    const text = before.slice(comment).trimEnd();
    const edit = rangeAt(splice.edits, comment.start);
    if (edit && (edit.dead || isOnlyDirectives(text))) continue;
    const count = remaining.get(text) ?? 0;
    if (count === 0) return lost;
    remaining.set(text, count - 1);
  }
  return undefined;
};

const makesNoDocstring: Guard = (before, after, splice) => {
  for (const { end } of splice.placed) {
    const { start } = after.source.logicalLineAt(end);
    if (!/^\w{0,2}['"(]/.test(after.source.text.slice(start, start + 3))) continue;
    const statement = statementOf(after.source.nodeAt(start));
    if (!isDocstring(statement)) continue;
    const old = statementOf(
      before.source.nodeAt(splice.backward({ start: statement.end - 1, end: statement.end }).start),
    );
    if (isStringStatement(old) && !isDocstring(old)) return 'a string would become a docstring';
  }
  return undefined;
};

function isDocstring(statement: Node): boolean {
  return (
    statement.parent !== undefined &&
    takesDocstring(statement.parent) &&
    statement.index === 0 &&
    isStringStatement(statement)
  );
}

/** The words that the edits take out or put in, less those that stand on both sides of one edit. */
function wordsChanged(
  file: PythonFile,
  ranges: readonly Range[],
  other: PythonFile,
  otherRanges: readonly Range[],
): Node[] {
  return ranges.flatMap((range, index) => {
    const kept = new Set(
      other.source.lexed.words.wordsIn(otherRanges[index] ?? range).map(({ word }) => word),
    );
    return file.source.lexed.words
      .wordsIn(range)
      .flatMap(({ word, start }) => (kept.has(word) ? [] : file.source.nodeAt(start)));
  });
}

function isUnbound(use: Node, { scopes }: PythonFile): boolean {
  const name = use.text;
  return (
    !BUILTINS.has(name) &&
    scopes.lookup(name, use).bindings.length === 0 &&
    scopes.starImports.length === 0
  );
}

function countUnbound(name: string, file: PythonFile): number {
  return file.scopes.references(name).filter((use) => isUnbound(use, file)).length;
}

const leavesNoNameUnbound: Guard = (before, after, splice) => {
  const added = wordsChanged(after, splice.placed, before, splice.edits);
  const removed = wordsChanged(before, splice.edits, after, splice.placed);
  const suspects = new Set([
    ...added
      .filter((node) => after.scopes.roleOf(node) === 'reference' && isUnbound(node, after))
      .map(({ text }) => text),
    ...removed
      .filter((node) => typeof before.scopes.roleOf(node) === 'object')
      .map(({ text }) => text),
  ]);
  const unbound = [...suspects].find(
    (name) => countUnbound(name, after) > countUnbound(name, before),
  );
  if (unbound) return `\`${unbound}\` would be left unbound`;

  const newlyBound = added
    .filter((node) => typeof after.scopes.roleOf(node) === 'object')
    .map(({ text }) => text);
  const isGlobalIn = ({ scopes, source }: PythonFile, name: string): boolean =>
    scopes.bindingsIn(source.root, name).length > 0;
  const hidesElsewhere = (name: string): boolean => {
    if (!isGlobalIn(after, name) || isGlobalIn(before, name)) return false;
    const [binding] = after.scopes.bindingsIn(after.source.root, name);
    return after.repository.hiddenBy(name, binding?.imported?.qualified) !== undefined;
  };
  const captured = [...new Set(newlyBound)].find(
    (name) =>
      hidesElsewhere(name) ||
      after.scopes
        .references(name)
        .some(
          (use) => !rangeAt(splice.placed, use.start) && isCaptured(use, before, after, splice),
        ),
  );
  return captured && `a new \`${captured}\` would hide the one in use`;
};

/** Whether a use outside the edits now sees only new bindings, where it used to see something else. */
function isCaptured(use: Node, before: PythonFile, after: PythonFile, splice: Splice): boolean {
  const { scope, bindings } = after.scopes.lookup(use.text, use);
  if (bindings.length === 0 || !bindings.every(({ node }) => rangeAt(splice.placed, node.start)))
    return false;
  // A type parameter is added in order to take over the uses of an old-style type variable.
  if (bindings.every(({ kind }) => kind === 'type-parameter')) return false;
  const old = before.scopes.lookup(use.text, before.source.nodeAt(splice.backward(use).start));
  const isReplaced = old.bindings.some(({ node }) => rangeAt(splice.edits, node.start));
  const isSameImport =
    old.bindings.length > 0 &&
    old.bindings.every(
      ({ imported }) => imported && imported.qualified === bindings[0]?.imported?.qualified,
    );
  return (
    !isSameImport &&
    !(
      isReplaced &&
      (old.scope.type === scope.type || scope.is('function_definition', 'class_definition'))
    )
  );
}

const keepsNonlocalsBound: Guard = (_before, { source, scopes }) => {
  const declared = source.nodesOfWord('nonlocal').flatMap(({ parent }) => parent?.children ?? []);
  const orphan = declared.find(
    (name) =>
      !scopes.lookup(name.text, name).scope.is('function_definition') && name.text !== '__class__',
  );
  return orphan && `\`nonlocal ${orphan.text}\` would have nothing to refer to`;
};

/** For edits that a person ordered, who may well mean to unbind a name. */
export const SYNTAX_GUARDS = [staysValid, keepsNonlocalsBound, keepsComments, makesNoDocstring];

export const ALL_GUARDS = [
  ...SYNTAX_GUARDS,
  leavesNoNameUnbound,
  displaysNothingNew,
  importsSurviveResets,
];
