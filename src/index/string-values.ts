/** The text of a string that code puts together from literals and constants. */
import { splitId } from '../semantics/repository.js';
import { stringParts } from '../syntax/strings.js';
import { leadingName, literalValue, neighbour, splitAt, type Token } from '../syntax/tokens.js';
import type { Definitions } from './definitions.js';
import { nameTokens } from './occurrences.js';
import type { Summaries } from './summary/summaries.js';
import type { ModuleSummary } from './summary/summary.js';

/** Stands for a part that is not known. */
export const COMPUTED = '?';
const MAX_DEPTH = 4;

export class StringValues {
  constructor(
    private readonly summaries: Summaries,
    private readonly definitions: Definitions,
  ) {}

  of(tokens: readonly Token[], summary: ModuleSummary, depth = 0): string {
    const inner = (part: readonly Token[]): string => this.of(part, summary, depth + 1);
    const [first, second, third, fourth] = tokens;
    if (!first || depth > MAX_DEPTH) return COMPUTED;
    const terms = splitAt(tokens, '+');
    if (terms.length > 1) return terms.map(inner).join('');
    if (first.text === '(' && !second) return inner(first.children);
    if (tokens.every(({ kind }) => kind === 'string'))
      return tokens.map((token) => this.ofLiteral(token, summary, depth)).join('');
    const template = literalValue([first]);
    if (template !== undefined && (second?.text === '%' || third?.text === 'format')) {
      const operand = second?.text === '%' ? tokens.slice(2) : [fourth ?? []].flat();
      const values = splitAt(operand[0]?.text === '(' ? operand[0].children : operand, ',');
      return template.replace(/%s|\{\w*\}/g, () => inner(values.shift() ?? []));
    }
    const { name, rest } = leadingName(tokens);
    return name && rest.length === 0 ? this.ofName(name, summary, depth + 1) : COMPUTED;
  }

  private ofLiteral(token: Token, summary: ModuleSummary, depth: number): string {
    const { prefix, body } = stringParts(token.text);
    if (!/f/i.test(prefix)) return literalValue([token]) ?? COMPUTED;
    return body.replace(/\{([^{}]*)\}/g, (_, field: string) =>
      this.ofName(field.trim(), summary, depth + 1),
    );
  }

  /** A constant of any scope, if the module assigns its name just once, or one that is imported. */
  private ofName(dotted: string, summary: ModuleSummary, depth: number): string {
    const parts = dotted.split('.');
    const name = parts.at(-1) ?? '';
    if (depth > MAX_DEPTH) return COMPUTED;
    if (name === '__name__' && parts.length > 1)
      return summary.meaningOf(parts[0] ?? '')
        ? summary.qualify(parts.slice(0, -1).join('.'))
        : COMPUTED;
    if (summary.meaningOf(parts[0] ?? '')) {
      const definition = this.definitions.of(summary.qualify(dotted), summary.path);
      const home = splitId(definition.name);
      return definition.kind === 'variable'
        ? this.ofName(home.name, this.summaries.of(home.path), depth + 1)
        : COMPUTED;
    }
    const values = nameTokens(summary.source, name)
      .filter(
        (token) =>
          !token.parent &&
          (neighbour(token, 1)?.text === '=' ||
            (token.index === 0 && neighbour(token, 1)?.text === ':')),
      )
      .map(({ siblings }) =>
        this.of(
          siblings.slice(siblings.findLastIndex(({ text }) => text === '=') + 1),
          summary,
          depth + 1,
        ),
      );
    return new Set(values).size === 1 ? (values[0] ?? COMPUTED) : COMPUTED;
  }
}
