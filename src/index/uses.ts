/** How a word is used across the repository. This is the general question behind most rewrites' own guards. */
import type { Place } from '../semantics/repository.js';
import { literalValue, neighbour, splitAt, type Token } from '../syntax/tokens.js';
import { remembered } from './memo.js';
import {
  calleeAround,
  chainStart,
  chainUpTo,
  isDottedName,
  isInImport,
  isTrailer,
  nameTokens,
  ownerOf,
  stringTokens,
} from './occurrences.js';
import { isAugmenting } from './summary/statements.js';
import type { Summaries } from './summary/summaries.js';
import type { ModuleSummary } from './summary/summary.js';
import type { WordKey } from './word-table.js';

export interface WordUse {
  place: Place;
  /** A `keyword` names an argument. A `string` holds the word, and is no docstring. */
  kind: 'name' | 'member' | 'keyword' | 'definition' | 'import' | 'string';
  /**
   * `write-item` is `word[key] = ...` or a `del` of that. `compare` is an operand of `==`, `is` or `in`,
   * an item of a collection after `in`, a `case`, or a key of a dict. `join-text` is `word | "text"`.
   */
  action: 'read' | 'call' | 'write' | 'write-item' | 'compare' | 'join-text';
  /** The chain up to the word, qualified if it starts at an import. For a string, its value. */
  name: string;
  /** The chain before the dot, as spelled, such as `self.request` or `session.query()`. */
  owner?: string;
  /** The member that is read from it next. */
  next?: string;
  /** The literal in the brackets after it, or after `next`: a subscript or a first argument. */
  key?: string;
  /** A `[` follows the word. */
  isSubscripted?: boolean;
  /** For a call: whether it is a whole statement, or is awaited or yielded, alone or in a list or a dict. */
  result?: 'dropped' | 'awaited' | 'used';
  /** For a call, the member that is read from its result. */
  nextOfResult?: string;
  /** The function that it is passed to, qualified if it is imported. */
  passedTo?: string;
  /** For a write or a keyword, the chain that the value starts with, qualified if it is imported. */
  value?: string;
}

/** A use matches if each given list holds its own value. */
export interface UseQuery {
  word: string;
  kinds?: readonly WordUse['kind'][];
  actions?: readonly WordUse['action'][];
  names?: readonly string[];
  next?: readonly string[];
  /** Only in files whose code has one of these words too. */
  alongside?: readonly string[];
  /** Not in files whose code has one of these words. */
  without?: readonly string[];
}

const COMPARISON = /^(==|!=|is|in)$/;

function isStatementOf(token: Token, ...keywords: string[]): boolean {
  let outer = token;
  while (outer.parent) outer = outer.parent;
  return keywords.includes(outer.siblings[0]?.text ?? '');
}

function kindOf(token: Token): WordUse['kind'] {
  const before = neighbour(token, -1)?.text;
  if (token.kind === 'string') return 'string';
  if (isInImport(token)) return 'import';
  if (before === '.') return 'member';
  if (before === 'def' || before === 'class') return 'definition';
  return token.parent && neighbour(token, 1)?.text === '=' && before !== ':' ? 'keyword' : 'name';
}

function isWritten(first: Token, last: Token): boolean {
  const after = neighbour(last, 1);
  if (
    first.parent ||
    (neighbour(first, -1)?.text === ':' &&
      !isStatementOf(
        first,
        'if',
        'elif',
        'else',
        'try',
        'except',
        'finally',
        'for',
        'while',
        'with',
        'def',
      ))
  )
    return false;
  if (isStatementOf(first, 'del')) return !after || after.text === ',';
  if (after?.text === ',' || (after?.text === ':' && first.index === 0))
    return first.siblings.slice(last.index).some(({ text }) => text === '=');
  return after !== undefined && (after.text === '=' || isAugmenting(after));
}

function isCompared(first: Token, last: Token): boolean {
  const [before = '', after = ''] = [neighbour(first, -1)?.text, neighbour(last, 1)?.text];
  const { parent } = first;
  const clause = first.siblings
    .slice(0, first.index)
    .findLast(({ text }) => text === 'for' || text === 'if');
  if (clause?.text === 'for' && (before === 'in' || after === 'in')) return false;
  if (COMPARISON.test(before) || COMPARISON.test(after) || after === 'not' || before === 'case')
    return true;
  if (before === 'not') return neighbour(first, -2)?.text === 'is';
  if (!parent || !/^,?$/.test(before)) return false;
  // `List[int]` is compared as a part of `Optional[List[int]]`.
  if (isTrailer(parent))
    return parent.text === '[' && last.text === '[' && isCompared(chainStart(parent), parent);
  return after === ':' ? parent.text === '{' : /^,?$/.test(after) && isCompared(parent, parent);
}

function actionOf(token: Token): WordUse['action'] {
  const first = chainStart(token);
  const after = neighbour(token, 1);
  if (after?.text === '(') return 'call';
  const last = after?.text === '[' ? after : token;
  if (isWritten(first, last)) return last === token ? 'write' : 'write-item';
  if (isCompared(first, last)) return 'compare';
  const joinsText = (end: Token, step: number): boolean =>
    neighbour(end, step)?.text === '|' && neighbour(end, 2 * step)?.kind === 'string';
  return joinsText(first, -1) || joinsText(last, 1) ? 'join-text' : 'read';
}

function valueOf(token: Token): string | undefined {
  let last = neighbour(token, 1)?.text === '=' ? neighbour(token, 2) : undefined;
  while (last && (neighbour(last, 1)?.text === '.' || neighbour(last, 1)?.kind === 'group')) {
    const next = neighbour(last, neighbour(last, 1)?.text === '.' ? 2 : 1);
    if (!next) break;
    last = next;
  }
  return last && chainUpTo(last);
}

function isAwaited(first: Token): boolean {
  const before = neighbour(first, -1)?.text;
  if (before === 'await' || before === 'yield' || before === 'from') return true;
  return first.parent !== undefined && !isTrailer(first.parent) && isAwaited(first.parent);
}

function resultOf(token: Token): Pick<WordUse, 'result' | 'nextOfResult'> {
  if (neighbour(token, 1)?.text !== '(') return {};
  const [first, after] = [chainStart(token), neighbour(token, 2)];
  if (after?.text === '.') return { result: 'used', nextOfResult: neighbour(token, 3)?.text };
  if (!first.parent && first.index === 0 && !after) return { result: 'dropped' };
  return { result: isAwaited(first) ? 'awaited' : 'used' };
}

export function useAt(token: Token, summary: ModuleSummary): WordUse {
  const qualified = (chain: string | undefined): string | undefined => {
    const head = chain?.split(/[([]/, 1)[0] ?? '';
    return chain && isDottedName(head) ? summary.qualify(head) + chain.slice(head.length) : chain;
  };
  const kind = kindOf(token);
  const next = neighbour(token, 1)?.text === '.' ? neighbour(token, 2) : undefined;
  const [key] = splitAt(neighbour(next ?? token, 1)?.children ?? [], ',');
  return {
    place: summary.placeOf(token.start),
    kind,
    action: actionOf(token),
    name:
      (kind === 'string'
        ? literalValue([token])
        : kind === 'keyword'
          ? undefined
          : qualified(chainUpTo(token))) ?? token.text,
    owner: ownerOf(token),
    next: next?.text,
    isSubscripted: neighbour(token, 1)?.text === '[' || undefined,
    ...resultOf(token),
    key: literalValue(key),
    passedTo: qualified(calleeAround(token)),
    value: qualified(valueOf(token)),
  };
}

export class Uses {
  private readonly found = new Map<string, WordUse[]>();

  constructor(private readonly summaries: Summaries) {}

  matching(query: UseQuery): WordUse[] {
    return remembered(this.found, JSON.stringify(query), () =>
      this.summaries.detached(this.filesFor(query).flatMap((path) => this.inFile(path, query))),
    );
  }

  private filesFor({ word, kinds, actions, alongside, next }: UseQuery): string[] {
    const only = <T>(list: readonly T[] | undefined, value: T): boolean =>
      list?.length === 1 && list[0] === value;
    const member: WordKey = [word, only(actions, 'write') ? 'assigned member' : 'member'];
    const key: WordKey = only(kinds, 'member')
      ? member
      : only(kinds, 'keyword')
        ? [word, 'assigned']
        : word;
    const companions = alongside ?? next;
    return companions
      ? this.summaries.words.filesWithAny(companions, key)
      : this.summaries.words.filesWith(key);
  }

  private inFile(
    path: string,
    { word, kinds, actions, names, next, alongside, without }: UseQuery,
  ): WordUse[] {
    const summary = this.summaries.of(path);
    const { source } = summary;
    const has = (each: string): boolean => source.lexed.words.has(each);
    if (alongside?.some(has) === false || without?.some(has)) return [];
    const allows = <T>(list: readonly T[] | undefined, value: T): boolean =>
      list?.includes(value) ?? true;
    return [
      ...nameTokens(source, word),
      ...(allows(kinds, 'string') ? stringTokens(source, word) : []),
    ]
      .filter(
        (token) => allows(kinds, kindOf(token)) && (!actions || actions.includes(actionOf(token))),
      )
      .map((token) => useAt(token, summary))
      .filter((use) => allows(names, use.name) && allows(next, use.next ?? ''));
  }
}
