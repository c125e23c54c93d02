/** Tokens, nested by their brackets. They need no parser, so they serve broken code and Python 2 too. */
import type { Lexed } from './lexer.js';
import { firstWhere, rangeAt, type Range } from './range.js';
import { decodedLiteral } from './strings.js';

export interface Token {
  kind: 'name' | 'number' | 'string' | 'operator' | 'group';
  /** For a group, its opening bracket. */
  text: string;
  start: number;
  end: number;
  /** What a group holds. */
  children: Token[];
  /** The group that holds it. */
  parent?: Token;
  /** The tokens at its own depth, with itself at `index`. */
  siblings: readonly Token[];
  index: number;
}

const PLAIN_TOKEN =
  /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*|\.?\d[\w.]*|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=|->|\*\*|\/\/|<<|>>|[^]/y;
const NO_CHILDREN: Token[] = [];

function kindOf(text: string): Token['kind'] {
  const first = text.charAt(0);
  if (first === '(' || first === '[' || first === '{') return 'group';
  if ((first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z')) return 'name';
  if (first === '_' || first >= '\u0080') return 'name';
  return (first >= '0' && first <= '9') || (first === '.' && text.length > 1)
    ? 'number'
    : 'operator';
}

/**
 * The tokens of a range such as a logical line, without comments. An unmatched closing bracket ends them.
 * With `shallow`, the groups are left empty.
 */
export function tokensIn(
  text: string,
  { strings, comments, brackets }: Lexed,
  range: Range,
  { shallow = false } = {},
): Token[] {
  const outermost: Token[] = [];
  let parent: Token | undefined;
  let nextString = firstWhere(strings, ({ start }) => start >= range.start);
  for (let start = range.start; start < range.end;) {
    const character = text.charAt(start);
    if (character <= ' ' || character === '\\') start++;
    else if (character === '#') start = rangeAt(comments, start)?.end ?? start + 1;
    else if (character === ')' || character === ']' || character === '}') {
      if (!parent) break;
      parent.end = ++start;
      parent = parent.parent;
    } else {
      const string = strings[nextString]?.start === start ? strings[nextString++] : undefined;
      PLAIN_TOKEN.lastIndex = start;
      const end = string?.end ?? (PLAIN_TOKEN.test(text) ? PLAIN_TOKEN.lastIndex : start + 1);
      const spelling = text.slice(start, end);
      const kind = string ? 'string' : kindOf(spelling);
      const siblings = parent?.children ?? outermost;
      const token: Token = {
        kind,
        text: spelling,
        start,
        end: kind === 'group' ? range.end : end,
        children: kind === 'group' ? [] : NO_CHILDREN,
        parent,
        siblings,
        index: siblings.length,
      };
      siblings.push(token);
      const skipped = shallow && kind === 'group' ? rangeAt(brackets, start) : undefined;
      if (skipped) {
        token.end = skipped.end;
        nextString = firstWhere(strings, (each) => each.start >= skipped.end);
      } else if (kind === 'group') parent = token;
      start = skipped?.end ?? end;
    }
  }
  return outermost;
}

/** The innermost token that holds a position. */
export function tokenAt(tokens: readonly Token[], position: number): Token | undefined {
  let token = rangeAt(tokens, position);
  for (let inner = token; inner; inner = rangeAt(inner.children, position)) token = inner;
  return token;
}

/** The token that stands `offset` places later at the same depth. */
export function neighbour(token: Token, offset: number): Token | undefined {
  return token.siblings[token.index + offset];
}

/** The runs of tokens between the separators, without the empty ones. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const runs: Token[][] = [];
  let start = 0;
  for (let end = 0; end <= tokens.length; end++) {
    if (end < tokens.length && tokens[end]?.text !== separator) continue;
    if (end > start) runs.push(tokens.slice(start, end));
    start = end + 1;
  }
  return runs;
}

export interface TokenArguments {
  positional: Token[][];
  keywords: Map<string, Token[]>;
}

/** The arguments in the brackets of a call or of a class. */
export function argumentsIn(group: Token | undefined): TokenArguments {
  const found: TokenArguments = { positional: [], keywords: new Map() };
  for (const run of splitAt(group?.children ?? [], ',')) {
    if (run[0] && run[1]?.text === '=') found.keywords.set(run[0].text, run.slice(2));
    else found.positional.push(run);
  }
  return found;
}

/** The value of one text literal, or of several side by side. */
export function literalValue(tokens: readonly Token[] | undefined): string | undefined {
  const [first] = tokens ?? [];
  if (!tokens || !first) return undefined;
  if (first.text === '(' && tokens.length === 1) return literalValue(first.children);
  const values = tokens.map(({ kind, text }) =>
    kind === 'string' ? decodedLiteral(text) : undefined,
  );
  return values.includes(undefined) ? undefined : values.join('');
}

/** `a.b.c`, if the tokens start with that, and the tokens after it. */
export function leadingName(tokens: readonly Token[]): { name?: string; rest: readonly Token[] } {
  if (tokens[0]?.kind !== 'name') return { rest: tokens };
  let [name, length] = [tokens[0].text, 1];
  for (; tokens[length]?.text === '.' && tokens[length + 1]?.kind === 'name'; length += 2)
    name += `.${tokens[length + 1]?.text}`;
  return { name, rest: tokens.slice(length) };
}
