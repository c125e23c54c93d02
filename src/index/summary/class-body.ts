/** What one class defines. Of the bodies of its methods, only the lines that start with `self` are read. */
import type { ClassInfo, ClassMember, Expression, Place } from '../../semantics/repository.js';
import { headOf, indentOf } from '../../syntax/logical-line.js';
import { firstEndingAfter, type Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import { argumentsIn, splitAt, tokensIn, type Token } from '../../syntax/tokens.js';
import { importsInStatement } from './imports.js';
import { assignmentIn, expressionOf, statementsIn } from './statements.js';

export interface BodyContext {
  source: Source;
  qualify(name: string): string;
  placeOf(position: number): Place;
}

/** Only spares tokenising the many lines that call a method. */
const ATTRIBUTE = /[\w\u0080-\uffff]+\.[\w\u0080-\uffff]+[ \t]*(?:=(?!=)|[:,]|[-+*/|&]=)/y;

function tokensOf({ text, lexed }: Source, range: Range, shallow = false): Token[] {
  return tokensIn(text, lexed, range, { shallow });
}

function expressionIn(tokens: readonly Token[], context: BodyContext): Expression {
  return expressionOf(tokens, (name) => context.qualify(name));
}

function lineIndexOf(position: number, { lexed }: Source): number {
  return firstEndingAfter(lexed.logicalLines, position);
}

function decoratorsAbove(position: number, context: BodyContext): Expression[] {
  const { source } = context;
  const found: Expression[] = [];
  for (let index = lineIndexOf(position, source) - 1; ; index--) {
    const line = source.lexed.logicalLines[index];
    if (!line || source.text[line.start] !== '@') return found;
    found.unshift(expressionIn(tokensOf(source, line).slice(1), context));
  }
}

function bracketsOfHeader(position: number, source: Source): Token | undefined {
  const [header] = statementsIn(tokensOf(source, source.logicalLineAt(position)));
  return header?.find(({ text }) => text === '(');
}

/** Most members are only counted, so all but their kind is read when it is asked for. */
class Member implements ClassMember {
  constructor(
    readonly kind: ClassMember['kind'],
    /** Where its statement starts. */
    private readonly position: number,
    private readonly context: BodyContext,
  ) {}

  get place(): Place {
    return this.context.placeOf(this.position);
  }

  get decorators(): Expression[] {
    return this.kind === 'function' ? decoratorsAbove(this.position, this.context) : [];
  }

  get parameters(): number | undefined {
    const brackets =
      this.kind === 'function' ? bracketsOfHeader(this.position, this.context.source) : undefined;
    return brackets && splitAt(brackets.children, ',').length;
  }

  get value(): Expression | undefined {
    const { source } = this.context;
    const [statement = []] = statementsIn(
      tokensOf(source, { start: this.position, end: source.logicalLineAt(this.position).end }),
    );
    const value = assignmentIn(statement)?.value;
    return value && expressionIn(value, this.context);
  }
}

/** `position` is on the line of the `class` statement, here and in `membersAt`. */
export function classHeaderAt(
  position: number,
  context: BodyContext,
): Pick<ClassInfo, 'keywords' | 'decorators'> {
  const { keywords } = argumentsIn(bracketsOfHeader(position, context.source));
  return {
    keywords: Object.fromEntries(
      [...keywords].map(([key, value]) => [key, expressionIn(value, context)]),
    ),
    decorators: decoratorsAbove(position, context),
  };
}

export function membersAt(position: number, context: BodyContext): ClassInfo['members'] {
  const { source } = context;
  const { text, lexed } = source;
  const members: Record<string, ClassMember> = {};
  // The first in the class body stands, as the getter of a property does.
  const add = (name: string, kind: ClassMember['kind'], { start }: Range): void => {
    const isNew =
      !Object.hasOwn(members, name) ||
      (kind !== 'attribute' && members[name]?.kind === 'attribute');
    if (isNew && name !== '__proto__') members[name] = new Member(kind, start, context);
  };
  const readStatements = (line: Range, self?: string): void => {
    const shallow = tokensOf(source, line, true);
    const needsDepth = shallow[0]?.kind === 'group' || shallow[0]?.text === 'from';
    for (const statement of statementsIn(needsDepth ? tokensOf(source, line) : shallow)) {
      const [first = line] = statement as Range[];
      if (!self)
        for (const { name } of importsInStatement(statement, source)) add(name, 'variable', first);
      for (const [head, dot, member, more] of assignmentIn(statement)?.targets ?? []) {
        if (!self && head && !dot) add(head.text, 'variable', first);
        if (self && head?.text === self && dot?.text === '.' && member && !more)
          add(member.text, 'attribute', first);
      }
    }
  };

  const first = lineIndexOf(position, source);
  const header = source.logicalLineAt(position);
  if (text[header.end - 1] !== ':') readStatements(header);
  const outer = indentOf(text, header);
  let inner: { indent: number; self?: string } | undefined;
  let isStatic = false;
  for (let index = first + 1; index < lexed.logicalLines.length; index++) {
    const line = lexed.logicalLines[index] as Range;
    const indent = indentOf(text, line);
    if (indent <= outer) break;
    if (inner && indent > inner.indent) {
      ATTRIBUTE.lastIndex = line.start;
      const mayAssign =
        inner.self && text.startsWith(`${inner.self}.`, line.start) && ATTRIBUTE.test(text);
      if (mayAssign) readStatements(line, inner.self);
      continue;
    }
    inner = undefined;
    const head = headOf(text, line);
    if (text[line.start] === '@') isStatic ||= text.startsWith('@staticmethod', line.start);
    else if (!head || head.keyword === 'global') readStatements(line);
    else {
      const isMethod = head.keyword === 'def' && !isStatic;
      inner = { indent, self: isMethod ? lexed.words.wordAfter(head.end, line.end) : undefined };
      isStatic = false;
      add(head.name, head.keyword === 'def' ? 'function' : 'class', line);
      if (inner.self && text[line.end - 1] !== ':') readStatements(line, inner.self);
    }
  }
  return members;
}
