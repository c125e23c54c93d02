/** What a module defines. Of the bodies of functions, only the lines that can add to that are read. */
import type { ClassMember, Expression, Place } from '../../semantics/repository.js';
import type { Source } from '../../syntax/source.js';
import {
  argumentsIn,
  leadingName,
  literalValue,
  splitAt,
  tokensIn,
  type Token,
} from '../../syntax/tokens.js';
import { importsInStatement } from './imports.js';
import {
  assignmentIn,
  expressionOf,
  isCompound,
  statementsIn,
  type Assignment,
} from './statements.js';

export interface GlobalBinding {
  kind: 'import' | 'class' | 'function' | 'variable';
  line: number;
  /** The qualified name of an import, or the key of a class. */
  target?: string;
  /** With its names as spelled. */
  value?: Expression;
}

export interface ClassOutline {
  /** Such as `Order.Meta` or `make.<locals>.Row`. A second class of one name gets `#2`. */
  key: string;
  /** Where its name starts. */
  position: number;
  line: number;
  /** With their names as spelled. */
  bases: Expression[];
  keywords: Record<string, Expression>;
  decorators: Expression[];
  members: Record<string, ClassMember>;
}

export interface ModuleOutline {
  globals: Map<string, GlobalBinding[]>;
  classes: Map<string, ClassOutline>;
  /** `__all__`. It is `unknown` where it is computed. */
  listed?: string[] | 'unknown';
  /** The calls, decorators and assignments to other objects that run when it is imported. */
  actions: { name: string; line: number }[];
}

interface Block {
  indent: number;
  prefix: string;
  /** For the body of a class. */
  owner?: ClassOutline;
  /** For the body of a method, or of a function inside one. */
  self?: { name: string; owner: ClassOutline };
  isFunction?: boolean;
  /** It does not run on import, as under `if __name__ == "__main__"`. */
  isDormant?: boolean;
}

const MODULE: Block = { indent: -1, prefix: '' };
const FIRST_WORD = /@|\w*/y;
const READ_IN_FUNCTIONS = new Set(['@', 'class', 'def', 'async', 'global']);
const NO_ACTION = new Set(['assert', 'del', 'pass', 'raise', 'print', 'type']);
const asSpelled = (name: string): string => name;

export interface OutlineContext {
  qualify(name: string): string;
  placeAt(line: number): Place;
}

export function outlineOf(source: Source, context: OutlineContext): ModuleOutline {
  return new OutlineReader(source, context).read();
}

class OutlineReader {
  private readonly outline: ModuleOutline = { globals: new Map(), classes: new Map(), actions: [] };
  private readonly blocks: Block[] = [];
  private decorators: Expression[] = [];

  constructor(
    private readonly source: Source,
    private readonly context: OutlineContext,
  ) {}

  private get block(): Block {
    return this.blocks.at(-1) ?? MODULE;
  }

  read(): ModuleOutline {
    const { text, lexed } = this.source;
    for (const line of lexed.logicalLines) {
      let indent = 0;
      while (text[line.start - indent - 1] === ' ' || text[line.start - indent - 1] === '\t')
        indent++;
      while (this.block.indent >= indent) this.blocks.pop();
      FIRST_WORD.lastIndex = line.start;
      const word = FIRST_WORD.exec(text)?.[0] ?? '';
      const { isFunction, self } = this.block;
      if (isFunction && !READ_IN_FUNCTIONS.has(word) && word !== self?.name) continue;
      for (const statement of statementsIn(tokensIn(text, lexed, line)))
        this.readStatement(statement, indent);
    }
    return this.outline;
  }

  private readStatement(tokens: Token[], indent: number): void {
    const statement = tokens[0]?.text === 'async' ? tokens.slice(1) : tokens;
    const [first, ...rest] = statement;
    if (!first) return;
    const line = this.source.lines.numberAt(first.start);
    if (first.text === '@') {
      this.decorators.push(this.expression(rest));
      return this.noteAction(rest, line);
    }
    if (first.text === 'class') return this.readClass(rest, indent, line);
    if (first.text === 'def') return this.readFunction(rest, indent, line);
    if (first.text === 'global') {
      for (const { kind, text } of rest)
        if (kind === 'name') this.bindGlobal(text, { kind: 'variable', line });
      return;
    }
    const imports = importsInStatement(statement, this.source);
    for (const { name, qualified } of imports)
      this.bind(name, { kind: 'import', line, target: qualified });
    const assignment = imports.length > 0 ? undefined : assignmentIn(statement);
    if (assignment) this.readAssignment(assignment, line);
    else if (imports.length === 0 && !isCompound(statement)) this.noteAction(statement, line);
    if (this.block.prefix !== '') return;
    if (first.text === '__all__')
      this.readListing(assignment?.value ?? rest.slice(rest[0]?.text === '.' ? 2 : 1));
    if (
      first.text === 'if' &&
      rest.some(({ text }) => text === '__name__' || text === 'TYPE_CHECKING')
    )
      this.blocks.push({ ...this.block, indent, isDormant: true });
  }

  private readClass([name, ...rest]: Token[], indent: number, line: number): void {
    if (!name) return;
    const { classes } = this.outline;
    let key = this.block.prefix + name.text;
    for (let count = 2; classes.has(key); count++)
      key = `${this.block.prefix}${name.text}#${count}`;
    const { positional, keywords } = argumentsIn(rest.find(({ text }) => text === '('));
    const owner: ClassOutline = {
      key,
      position: name.start,
      line,
      bases: positional.map((base) => expressionOf(base, asSpelled)),
      keywords: Object.fromEntries(
        [...keywords].map(([each, value]) => [each, this.expression(value)]),
      ),
      decorators: this.decorators.splice(0),
      members: {},
    };
    classes.set(key, owner);
    this.bind(name.text, { kind: 'class', line, target: key });
    this.blocks.push({ indent, prefix: `${key}.`, owner, isDormant: this.block.isDormant });
  }

  private readFunction([name, ...rest]: Token[], indent: number, line: number): void {
    if (!name) return;
    const { owner, prefix, self } = this.block;
    const parameters = splitAt(rest.find(({ text }) => text === '(')?.children ?? [], ',');
    const decorators = this.decorators.splice(0);
    this.bind(name.text, { kind: 'function', line }, { decorators, parameters: parameters.length });
    const first = decorators.some((each) => each.name === 'staticmethod')
      ? undefined
      : parameters[0]?.[0]?.text;
    this.blocks.push({
      indent,
      prefix: `${prefix}${name.text}.<locals>.`,
      isFunction: true,
      isDormant: true,
      self: owner && first ? { name: first, owner } : self,
    });
  }

  private readAssignment({ targets, value }: Assignment, line: number): void {
    const { self, owner } = this.block;
    for (const target of targets) {
      const [first, dot, member] = target;
      if (first && target.length === 1)
        this.bind(
          first.text,
          {
            kind: 'variable',
            line,
            value: value && !owner ? expressionOf(value, asSpelled) : undefined,
          },
          owner && value && { value: this.expression(value) },
        );
      else if (
        self &&
        member &&
        target.length === 3 &&
        first?.text === self.name &&
        dot?.text === '.'
      )
        this.addMember(self.owner, member.text, line, {
          kind: 'attribute',
          value: value && this.expression(value),
        });
      else this.noteAction(target, line);
    }
  }

  private readListing(value: Token[]): void {
    const { outline } = this;
    const [group] = value;
    const literals = (tokens: Token[]): (string | undefined)[] =>
      splitAt(tokens, ',').flatMap((item) =>
        item.length === 1 && item[0]?.kind === 'group' && !literalValue(item)
          ? literals(item[0].children)
          : [literalValue(item)],
      );
    const names = group ? literals(value) : [undefined];
    outline.listed =
      outline.listed === 'unknown' || names.includes(undefined)
        ? 'unknown'
        : [...(outline.listed ?? []), ...(names as string[])];
  }

  private noteAction(tokens: readonly Token[], line: number): void {
    const { name } = leadingName(tokens);
    if (name && !NO_ACTION.has(name) && !this.block.isDormant && !this.block.owner)
      this.outline.actions.push({ name, line });
  }

  private bind(name: string, binding: GlobalBinding, more?: Partial<ClassMember>): void {
    const { owner, prefix } = this.block;
    if (owner)
      this.addMember(owner, name, binding.line, {
        kind: binding.kind === 'import' ? 'variable' : binding.kind,
        ...more,
      });
    else if (prefix === '' && name !== '*') this.bindGlobal(name, binding);
  }

  private bindGlobal(name: string, binding: GlobalBinding): void {
    const bindings = this.outline.globals.get(name);
    if (bindings) bindings.push(binding);
    else this.outline.globals.set(name, [binding]);
  }

  /** The first in the class body stands, as the getter of a property does. */
  private addMember(
    { members }: ClassOutline,
    name: string,
    line: number,
    member: Pick<ClassMember, 'kind'> & Partial<ClassMember>,
  ): void {
    const known = Object.hasOwn(members, name) ? members[name] : undefined;
    if (
      name !== '__proto__' &&
      (!known || (known.kind === 'attribute' && member.kind !== 'attribute'))
    )
      members[name] = { decorators: [], ...member, place: this.context.placeAt(line) };
  }

  private expression(tokens: readonly Token[]): Expression {
    return expressionOf(tokens, (name) => this.context.qualify(name));
  }
}
