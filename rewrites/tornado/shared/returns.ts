/** Turns `raise gen.Return(value)` into `return value`. */
import {
  argumentsOf,
  contains,
  decoratorsOf,
  replace,
  replaceRange,
  scopeOf,
  statementOf,
  type Edit,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { ownNodes } from './functions.js';

const RETURN = 'tornado.gen.Return';

function raisedClass(statement: Node): Node | undefined {
  const [raised] = statement.children;
  return raised?.get('function') ?? raised;
}

function isRaised(mention: Node): boolean {
  const statement = statementOf(mention);
  return statement.is('raise_statement') && raisedClass(statement) === mention;
}

/** The names of undecorated functions that end their caller by raising `gen.Return`. */
function returningHelpers(file: PythonFile): string[] {
  return file.once(returningHelpers, () =>
    mentionsOfReturn(file)
      .filter(isRaised)
      .map(scopeOf)
      .filter((scope) => decoratorsOf(scope).length === 0)
      .flatMap((scope) => scope.get('name')?.text ?? []),
  );
}

function mentionsOfReturn(file: PythonFile): Node[] {
  return file.once(mentionsOfReturn, () => {
    const aliases = file.scopes.imports.filter(({ imported }) => imported.qualified === RETURN);
    return [...new Set(['Return', ...aliases.map(({ name }) => name)])]
      .flatMap((word) => file.source.nodesOfWord(word))
      .map((word) => (word.field === 'attribute' && word.parent) || word)
      .filter(
        (mention) => !mention.ancestor('import_from_statement') && file.refersTo(mention, RETURN),
      );
  });
}

function catchesReturn(clause: Node, file: PythonFile): boolean {
  if (clause.is('with_clause')) return /\bsuppress\(.*\b(Base)?Exception\b/s.test(clause.text);
  if (!clause.is('except_clause')) return false;
  const caught = clause.all('value').flatMap((value) => value.descendants());
  return (
    caught.length === 0 ||
    caught.some((name) =>
      file.refersTo(name, RETURN, 'builtins.Exception', 'builtins.BaseException'),
    )
  );
}

function isCaught(statement: Node, definition: Node, file: PythonFile): boolean {
  for (let block = statement.parent; block && contains(definition, block); block = block.parent) {
    const clauses = block.field === 'body' ? (block.parent?.children ?? []) : [];
    if (clauses.some((clause) => catchesReturn(clause, file))) return true;
  }
  return false;
}

/** Whether the value is still one expression without the call's parentheses around it. */
function standsAlone(value: Node): boolean {
  if (value.is('named_expression')) return false;
  const unbracketed = value.is('call') ? value.get('function') : value;
  return (
    /^(dictionary|list|set|tuple|parenthesized|string$)/.test(value.type) ||
    !/[\r\n]/.test(unbracketed?.text ?? '')
  );
}

function returnInPlaceOf(statement: Node): Edit[] | string {
  const [raised = statement] = statement.children;
  const list = raised.get('arguments');
  const { all, hasSplat } = argumentsOf(raised);
  const [argument] = all;
  if (hasSplat || all.length > 1 || statement.token('from'))
    return 'it raises `gen.Return` in an unusual way';
  if (!list || !argument) return [replace(statement, 'return')];
  const upTo = (end: number, code: string): Edit =>
    replaceRange({ start: statement.start, end }, code);
  if (argument === list) return [upTo(list.start, 'return ')];
  const value = (argument.is('keyword_argument') && argument.get('value')) || argument;
  if (standsAlone(value) && statement.source.commentsIn(list).length === 0)
    return [upTo(value.start, 'return '), replaceRange({ start: value.end, end: list.end }, '')];
  // Left in, a trailing comma would make a tuple.
  const surplus = [{ start: argument.start, end: value.start }, list.token(',') ?? []].flat();
  return [upTo(list.start, 'return '), ...surplus.map((range) => replaceRange(range, ''))];
}

/** For each way in which the function ends by raising: the edits, or why there are none. */
export function returnsIn(definition: Node, file: PythonFile): (Edit[] | string)[] {
  const helpers = returningHelpers(file)
    .filter((name) => file.source.lexed.words.positionsOf(name, definition).length > 0)
    .filter((name) => name !== definition.get('name')?.text)
    .map((name) => `\`${name}\` raises \`gen.Return\` on its behalf`);
  const own = ownNodes('raise', definition).map((statement) => {
    const raised = raisedClass(statement);
    if (file.refersTo(raised, 'builtins.StopIteration'))
      return 'it raises StopIteration, which is an error in a native coroutine';
    if (!file.refersTo(raised, RETURN)) return [];
    return isCaught(statement, definition, file)
      ? 'a handler catches its `gen.Return`, and would not catch `return`'
      : returnInPlaceOf(statement);
  });
  const isIndirect = mentionsOfReturn(file).some(
    (mention) => scopeOf(mention) === definition && !isRaised(mention),
  );
  return [...helpers, ...own, isIndirect ? 'it does more with `gen.Return` than raise it' : []];
}
