// Scripts such as setup.py are read, never run. Tokens are enough for that, and spare a cached run the parser's loading.
import { ConfigError } from '../files/config-error.js';
import { lex } from '../syntax/lexer.js';
import { decodedLiteral, stringParts } from '../syntax/strings.js';
import { neighbour, tokensIn, type Token } from '../syntax/tokens.js';

/** What the names of a script may stand for. Scopes and branches are not told apart. */
export class ScriptValues {
  /** At every depth, in text order. */
  readonly tokens: readonly Token[];
  /** The first token of each value, by the name or key that gets it. */
  private readonly starts = new Map<string, Token[]>();

  constructor(
    text: string,
    private readonly file: string,
  ) {
    this.tokens = tokenize(text, file);
    for (const token of this.tokens) {
      const start = valueStart(token);
      if (!start) continue;
      const name = token.kind === 'string' ? textOf(token) : token.text;
      const known = this.starts.get(name) ?? [];
      known.push(start);
      this.starts.set(name, known);
    }
  }

  /** The tokens of all values given to a variable, keyword or key, and of the variables that these name. */
  givenTo(name: string): Token[] {
    const found = new Set<Token>();
    this.addValues(name, found);
    return this.reachedFrom([...found]);
  }

  /** These tokens, those inside them, and those of the variables that they name. */
  reachedFrom(tokens: readonly Token[]): Token[] {
    const found = new Set(tokens);
    const followed = new Set<string>();
    for (const token of found) {
      for (const inner of token.kind === 'string' ? fieldsOf(token, this.file) : token.children)
        found.add(inner);
      if (token.kind !== 'name' || followed.has(token.text)) continue;
      followed.add(token.text);
      this.addValues(token.text, found);
    }
    return [...found];
  }

  private addValues(name: string, found: Set<Token>): void {
    for (const start of this.starts.get(name) ?? []) {
      let token: Token | undefined = start;
      for (; token && !endsValue(token) && !found.has(token); token = neighbour(token, 1))
        found.add(token);
    }
  }
}

/** The text of a string and those that follow it side by side. None for a key, or for one of those followers. */
export function stringAt(token: Token): string | undefined {
  if (token.kind !== 'string' || neighbour(token, -1)?.kind === 'string') return undefined;
  let text = '';
  let part: Token | undefined = token;
  for (; part?.kind === 'string'; part = neighbour(part, 1)) text += textOf(part);
  return part?.text === ':' ? undefined : text;
}

export function stringsIn(tokens: readonly Token[]): string[] {
  return tokens.flatMap((token) => stringAt(token) ?? []);
}

/** The key of the dict entry whose value is this token, or the list around it. */
export function keyOf(token: Token): string | undefined {
  const value = token.parent?.text === '[' ? token.parent : token;
  const key = neighbour(value, -1)?.text === ':' ? neighbour(value, -2) : undefined;
  return key?.kind === 'string' ? textOf(key) : undefined;
}

function tokenize(text: string, file: string): Token[] {
  const all: Token[] = [];
  const add = (token: Token): void => {
    all.push(token);
    token.children.forEach(add);
  };
  try {
    const lexed = lex(text);
    for (const line of lexed.logicalLines) tokensIn(text, lexed, line).forEach(add);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ConfigError({ file, cause: 'is nested too deeply' });
  }
  return all;
}

/** An f-string keeps its fields as they are written. */
function textOf({ text }: Token): string {
  return decodedLiteral(text) ?? stringParts(text).body.replaceAll('\\\n', '');
}

function fieldsOf({ text }: Token, file: string): Token[] {
  const { prefix, body } = stringParts(text);
  if (!prefix.toLowerCase().includes('f')) return [];
  return tokenize(body, file).filter(({ kind, parent }) => kind === 'name' && parent?.text === '{');
}

/** Outside brackets, a comma makes a tuple. */
function endsValue({ text, parent }: Token): boolean {
  return text === ';' || (parent !== undefined && (text === ',' || text === 'for'));
}

/** For `name = …`, `name: T = …`, `name[key] = …`, `name.append(…)`, `for name in …`, `"name": …` and `x["name"] = …`. */
function valueStart(token: Token): Token | undefined {
  const next = neighbour(token, 1);
  if (token.kind === 'string') {
    if (next?.text === ':') return neighbour(token, 2);
    return token.parent?.text === '[' && !next ? assignedTo(token.parent) : undefined;
  }
  const isAnnotation =
    token.index === 2 && neighbour(token, -1)?.text === ':' && token.siblings[0]?.text !== 'else';
  if (token.kind !== 'name' || (isAnnotation && !token.parent)) return undefined;
  if (next?.text === '[') return assignedTo(next);
  if (next?.text === 'in' && neighbour(token, -1)?.text === 'for') return neighbour(token, 2);
  if (
    next?.text === '.' &&
    ['append', 'extend', 'update'].includes(neighbour(token, 2)?.text ?? '')
  )
    return neighbour(token, 3);
  if (next?.text === ':' && !token.parent && token.index === 0) {
    const equals = token.siblings.find(({ text }) => text === '=');
    return equals && neighbour(equals, 1);
  }
  return assignedTo(token);
}

function assignedTo(target: Token): Token | undefined {
  const operator = neighbour(target, 1)?.text;
  return operator === '=' || operator === '+=' ? neighbour(target, 2) : undefined;
}
