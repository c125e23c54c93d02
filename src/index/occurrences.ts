/** The tokens at which a word stands in a module, and the expressions around them. */
import { rangeAt } from '../syntax/range.js';
import type { Source } from '../syntax/source.js';
import { neighbour, tokenAt, tokensIn, type Token } from '../syntax/tokens.js';

const KEYWORDS = new Set(
  'and as assert await del elif else for from if import in is lambda not or raise return while with yield'.split(
    ' ',
  ),
);

/** Tokenises each logical line once, however many positions lie in it. */
function tokensAt(source: Source, positions: readonly number[]): (Token | undefined)[] {
  let latest: { start: number; tokens: Token[] } | undefined;
  return positions.map((position) => {
    const line = source.logicalLineAt(position);
    if (latest?.start !== line.start)
      latest = { start: line.start, tokens: tokensIn(source.text, source.lexed, line) };
    return tokenAt(latest.tokens, position);
  });
}

/** In code, the fields of f-strings included. */
export function nameTokens(source: Source, word: string): Token[] {
  const { text, lexed } = source;
  const positions = lexed.words.positionsOf(word);
  return tokensAt(source, positions).flatMap((token, index) => {
    if (token?.kind !== 'string') return token ?? [];
    const position = positions[index] ?? 0;
    const field = tokensIn(text, lexed, {
      start: text.lastIndexOf('{', position) + 1,
      end: token.end,
    });
    return tokenAt(field, position) ?? [];
  });
}

/** The string literals that hold the word, other than docstrings. */
export function stringTokens(source: Source, word: string): Token[] {
  const { text, lexed } = source;
  const starts = new Set<number>();
  for (let at = text.indexOf(word); at >= 0 && word; at = text.indexOf(word, at + 1)) {
    const isWhole = !/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length));
    const string = isWhole ? rangeAt(lexed.strings, at) : undefined;
    if (string) starts.add(string.start);
  }
  return tokensAt(source, [...starts]).flatMap((token) =>
    token && (token.parent || token.siblings.length > 1) ? token : [],
  );
}

function isOperand(token: Token | undefined): boolean {
  return token !== undefined && token.kind !== 'operator' && !KEYWORDS.has(token.text);
}

/** Whether a group holds the arguments of a call, or a subscript. */
export function isTrailer(group: Token): boolean {
  return group.kind === 'group' && group.text !== '{' && isOperand(neighbour(group, -1));
}

/** The first token of the chain of attributes, calls and subscripts that a token is part of. */
export function chainStart(token: Token): Token {
  for (let start = token; ;) {
    const before = isTrailer(start)
      ? neighbour(start, -1)
      : neighbour(start, -1)?.text === '.'
        ? neighbour(start, -2)
        : undefined;
    if (!before || !isOperand(before)) return start;
    start = before;
  }
}

/** The chain up to a token, such as `session.query().get` or `rows[].name`. */
export function chainUpTo(token: Token): string {
  return token.siblings
    .slice(chainStart(token).index, token.index + 1)
    .map(({ kind, text }) =>
      kind === 'group' ? (text === '(' ? '()' : '[]') : kind === 'string' ? '""' : text,
    )
    .join('');
}

/** The chain whose member a name is. */
export function ownerOf(token: Token): string | undefined {
  const last = neighbour(token, -1)?.text === '.' ? neighbour(token, -2) : undefined;
  return last && isOperand(last) ? chainUpTo(last) : undefined;
}

/** The function that gets a token as an argument, alone or in a list, as spelled. */
export function calleeAround({ parent }: Token): string | undefined {
  if (parent?.text === '[' && !isTrailer(parent)) return calleeAround(parent);
  const last = parent?.text === '(' && isTrailer(parent) ? neighbour(parent, -1) : undefined;
  return last && chainUpTo(last);
}

export function isDottedName(chain: string): boolean {
  return /^[^\s.()[\]"'{}%:]+(\.[^\s.()[\]"'{}%:]+)*$/.test(chain);
}

export function isInImport(token: Token): boolean {
  const outer = token.parent ?? token;
  const before = outer.siblings.slice(0, outer.index);
  const start = before[before.findLastIndex(({ text }) => text === ';' || text === ':') + 1];
  return start?.text === 'import' || start?.text === 'from';
}
