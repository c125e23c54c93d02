/** Statements and expressions, as far as tokens tell. */
import type { Expression } from '../../semantics/repository.js';
import {
  argumentsIn,
  leadingName,
  literalValue,
  splitAt,
  type Token,
} from '../../syntax/tokens.js';

const COMPOUND = new Set(
  'if elif else try except finally for while with def class async'.split(' '),
);
const MAX_NESTING = 3;

/** The statements of one logical line. The header of a compound one comes without its colon. */
export function statementsIn(tokens: readonly Token[]): Token[][] {
  const colon = COMPOUND.has(tokens[0]?.text ?? '')
    ? tokens.findIndex(({ text }) => text === ':')
    : -1;
  return colon < 0
    ? splitAt(tokens, ';')
    : [tokens.slice(0, colon), ...splitAt(tokens.slice(colon + 1), ';')];
}

export function isCompound([first]: readonly Token[]): boolean {
  return COMPOUND.has(first?.text ?? '');
}

export interface Assignment {
  /** Each single target, with tuples taken apart. */
  targets: Token[][];
  /** Absent for a bare annotation, and where it is unpacked or combined with the old value. */
  value?: Token[];
}

function singleTargets(tokens: readonly Token[]): Token[][] {
  return splitAt(tokens, ',').flatMap((run) => {
    const target = run[0]?.text === '*' ? run.slice(1) : run;
    return target.length === 1 && target[0]?.kind === 'group'
      ? singleTargets(target[0].children)
      : [target];
  });
}

export function isAugmenting({ kind, text }: Token): boolean {
  return kind === 'operator' && text.length > 1 && text.endsWith('=') && !/^[=!<>:]=$/.test(text);
}

/** Also for the names that `for` and `with` bind. */
export function assignmentIn(statement: readonly Token[]): Assignment | undefined {
  const at = (text: string): number => statement.findIndex((token) => token.text === text);
  if (statement[0]?.text === 'for') return { targets: singleTargets(statement.slice(1, at('in'))) };
  if (statement[0]?.text === 'with')
    return {
      targets: statement.flatMap((token, index) =>
        token.text === 'as' ? singleTargets(statement.slice(index + 1, index + 2)) : [],
      ),
    };
  if (isCompound(statement)) return undefined;
  const head = at('lambda') < 0 ? statement : statement.slice(0, at('lambda'));
  const cut = head.findIndex((token) => token.text === ':' || isAugmenting(token));
  const last = head.findLastIndex(({ text }) => text === '=');
  if (cut < 0 && last < 0) return undefined;
  const sides = cut < 0 ? splitAt(head.slice(0, last), '=') : [head.slice(0, cut)];
  const targets = sides.flatMap(singleTargets);
  return {
    targets,
    value: last >= 0 && targets.length === sides.length ? statement.slice(last + 1) : undefined,
  };
}

/** `qualify` turns a spelled name into what it stands for. */
export function expressionOf(
  tokens: readonly Token[],
  qualify: (name: string) => string,
  depth = 0,
): Expression {
  const expression: Expression = { isCall: false, positional: [], keywords: {} };
  const inner = (part: readonly Token[]): Expression => expressionOf(part, qualify, depth + 1);
  const { name, rest } = leadingName(tokens);
  const [group, ...more] = rest;
  if (more.length > 0 || (group && group.kind !== 'group'))
    return { ...expression, text: literalValue(tokens) };
  if (name) Object.assign(expression, { name: qualify(name), isCall: group?.text === '(' });
  if (name && group?.text === '[') expression.isSubscript = true;
  if (depth >= MAX_NESTING || !group) return expression;
  if (!name && group.text === '{') {
    const items = splitAt(group.children, ',').map(
      ([key, , ...value]) => [literalValue(key && [key]) ?? '**', inner(value)] as const,
    );
    return { ...expression, keywords: Object.fromEntries(items) };
  }
  if (name && group.text !== '(') return expression;
  const { positional, keywords } = argumentsIn(group);
  return {
    ...expression,
    text: literalValue(tokens),
    positional: positional.map(inner),
    keywords: Object.fromEntries([...keywords].map(([key, value]) => [key, inner(value)])),
  };
}
