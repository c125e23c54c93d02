/** What one class defines. Of the bodies of its methods, only the lines that start with `self` are read. */
import type { ClassInfo, ClassMember, Expression, Place } from '../../semantics/repository.js';
import { firstWhere, type Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import { argumentsIn, splitAt, tokensIn, type Token } from '../../syntax/tokens.js';
import { importsInStatement } from './imports.js';
import { assignmentIn, expressionOf, headOf, indentOf, statementsIn } from './statements.js';

export type ClassBody = Pick<ClassInfo, 'keywords' | 'decorators' | 'members'>;

export interface BodyContext {
  source: Source;
  qualify(name: string): string;
  placeAt(line: number): Place;
}

/** `position` is on the line of the `class` statement. */
export function classBodyAt(position: number, context: BodyContext): ClassBody {
  return new BodyReader(context.source, context).read(position);
}

class BodyReader {
  private readonly members: Record<string, ClassMember> = {};
  private decorators: Expression[] = [];
  /** The method or inner class that is being passed through, and the method's name for `self`. */
  private inner?: { indent: number; self?: string };

  constructor(
    private readonly source: Source,
    private readonly context: BodyContext,
  ) {}

  read(position: number): ClassBody {
    const { text, lexed } = this.source;
    const lines = lexed.logicalLines;
    const first = firstWhere(lines, ({ end }) => end > position);
    const lineAt = (index: number): Range => lines[index] ?? { start: 0, end: 0 };
    const decorators: Expression[] = [];
    for (let index = first - 1; index >= 0 && text[lineAt(index).start] === '@'; index--)
      decorators.unshift(this.expression(this.tokensOf(lineAt(index)).slice(1)));
    const [header = [], ...inline] = statementsIn(this.tokensOf(lineAt(first)));
    const { keywords } = argumentsIn(header.find((token) => token.text === '('));
    for (const statement of inline) this.readStatement(statement);

    const outer = indentOf(text, lineAt(first));
    for (
      let index = first + 1;
      index < lines.length && indentOf(text, lineAt(index)) > outer;
      index++
    )
      this.readLine(lineAt(index));
    return {
      keywords: Object.fromEntries(
        [...keywords].map(([key, value]) => [key, this.expression(value)]),
      ),
      decorators,
      members: this.members,
    };
  }

  private readLine(line: Range): void {
    const { text } = this.source;
    const indent = indentOf(text, line);
    if (this.inner && indent > this.inner.indent) {
      const { self } = this.inner;
      if (self && text.startsWith(`${self}.`, line.start))
        this.readAttributes(statementsIn(this.tokensOf(line, true)), self);
      return;
    }
    this.inner = undefined;
    if (text[line.start] === '@')
      return void this.decorators.push(this.expression(this.tokensOf(line).slice(1)));
    const head = headOf(text, line);
    const [header = [], ...inline] = statementsIn(this.tokensOf(line));
    if (!head || head.keyword === 'global')
      return [header, ...inline].forEach((statement) => this.readStatement(statement));

    const decorators = this.decorators.splice(0);
    const parameters =
      head.keyword === 'def'
        ? splitAt(header.find((token) => token.text === '(')?.children ?? [], ',')
        : undefined;
    this.add(
      head.name,
      line,
      parameters
        ? { kind: 'function', decorators, parameters: parameters.length }
        : { kind: 'class', decorators: [] },
    );
    const self = decorators.some(({ name }) => name === 'staticmethod')
      ? undefined
      : parameters?.[0]?.[0]?.text;
    this.inner = { indent, self };
    if (self) this.readAttributes(inline, self);
  }

  private readStatement(statement: Token[]): void {
    const [first] = statement;
    if (!first) return;
    const imported = importsInStatement(statement, this.source).map(({ name }) => name);
    const { targets = [], value } = assignmentIn(statement) ?? {};
    for (const name of [
      ...imported,
      ...targets.flatMap(([target, ...rest]) => (target && rest.length === 0 ? target.text : [])),
    ])
      this.add(name, first, {
        kind: 'variable',
        decorators: [],
        value: value && this.expression(value),
      });
  }

  /** Their values come without arguments. */
  private readAttributes(statements: Token[][], self: string): void {
    for (const { targets, value } of statements.flatMap(
      (statement) => assignmentIn(statement) ?? [],
    )) {
      for (const [owner, dot, member, ...rest] of targets) {
        const isNew =
          member &&
          owner?.text === self &&
          dot?.text === '.' &&
          rest.length === 0 &&
          !Object.hasOwn(this.members, member.text);
        if (isNew)
          this.add(member.text, owner, {
            kind: 'attribute',
            decorators: [],
            value: value && this.expression(value),
          });
      }
    }
  }

  /** The first in the class body stands, as the getter of a property does. */
  private add(name: string, { start }: Range, member: Omit<ClassMember, 'place'>): void {
    const isNew = !Object.hasOwn(this.members, name) || this.members[name]?.kind === 'attribute';
    if (isNew && name !== '__proto__')
      this.members[name] = {
        ...member,
        place: this.context.placeAt(this.source.lines.numberAt(start)),
      };
  }

  private tokensOf(line: Range, shallow = false): Token[] {
    return tokensIn(this.source.text, this.source.lexed, line, { shallow });
  }

  private expression(tokens: readonly Token[]): Expression {
    return expressionOf(tokens, (name) => this.context.qualify(name));
  }
}
