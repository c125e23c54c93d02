/** What a module defines at its top level, and all its classes. Most lines are passed over without being tokenised. */
import type { Expression } from '../../semantics/repository.js';
import type { Lexed } from '../../syntax/lexer.js';
import { headOf, indentOf } from '../../syntax/logical-line.js';
import type { Range } from '../../syntax/range.js';
import type { Source } from '../../syntax/source.js';
import {
  argumentsIn,
  leadingName,
  literalValue,
  splitAt,
  tokensIn,
  type Token,
} from '../../syntax/tokens.js';
import { remembered } from '../memo.js';
import { importsInStatement } from './imports.js';
import {
  assignmentIn,
  expressionOf,
  isAugmenting,
  isCompound,
  statementsIn,
} from './statements.js';

export interface GlobalBinding {
  kind: 'import' | 'class' | 'function' | 'variable';
  line: number;
  /** The qualified name of an import, or the key of a class. */
  target?: string;
  /** With its name as spelled, and without its arguments. */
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
}

export interface ModuleOutline {
  globals: Map<string, GlobalBinding[]>;
  classes: Map<string, ClassOutline>;
  /** `__all__`. It is `unknown` where it is computed. */
  listed?: string[] | 'unknown';
  /** The calls, decorators and assignments to other objects that run when it is imported. */
  actions: { name: string; line: number; isAssigned?: boolean }[];
}

interface Block {
  indent: number;
  /** Empty at the top level. */
  prefix: string;
  /** It does not run on import, as under `if __name__ == "__main__"`. */
  isDormant?: boolean;
}

const MODULE: Block = { indent: -1, prefix: '' };
const NO_ACTION = new Set(['assert', 'del', 'pass', 'raise', 'print', 'type']);
const asSpelled = (name: string): string => name;

// The index and the engine may both ask about one text.
const known = new WeakMap<Lexed, ModuleOutline>();

export function outlineOf(source: Source): ModuleOutline {
  return remembered(known, source.lexed, () => new OutlineReader(source).read());
}

class OutlineReader {
  private readonly outline: ModuleOutline = { globals: new Map(), classes: new Map(), actions: [] };
  private readonly blocks: Block[] = [];
  private block = MODULE;

  constructor(private readonly source: Source) {}

  read(): ModuleOutline {
    const { text, lexed } = this.source;
    for (const range of lexed.logicalLines) {
      const indent = indentOf(text, range);
      while (this.block.indent >= indent) this.block = this.blocks.pop() ?? MODULE;
      const head = headOf(text, range);
      if (head?.keyword === 'def') this.readFunction(head.name, range, indent);
      else if (head?.keyword === 'class') this.readClass(head.name, range, indent);
      else if (head || this.block.prefix === '') this.readLine(range, indent);
    }
    return this.outline;
  }

  private enter(block: Block): void {
    this.blocks.push(this.block);
    this.block = block;
  }

  private lineOf({ start }: Range): number {
    return this.source.lines.numberAt(start);
  }

  private readFunction(name: string, range: Range, indent: number): void {
    const { prefix } = this.block;
    if (prefix === '') this.bind(name, { kind: 'function', line: this.lineOf(range) });
    this.enter({ indent, prefix: `${prefix}${name}.<locals>.` });
  }

  private readClass(name: string, range: Range, indent: number): void {
    const { classes } = this.outline;
    const { prefix } = this.block;
    let key = prefix + name;
    for (let count = 2; classes.has(key); count++) key = `${prefix}${name}#${count}`;
    const [header = []] = statementsIn(tokensIn(this.source.text, this.source.lexed, range));
    const bases = argumentsIn(header.find(({ text }) => text === '(')).positional.map((base) =>
      expressionOf(base, asSpelled),
    );
    const line = this.lineOf(range);
    classes.set(key, { key, position: header[1]?.start ?? range.start, line, bases });
    if (prefix === '') this.bind(name, { kind: 'class', line, target: key });
    this.enter({ indent, prefix: `${key}.` });
  }

  private readLine(range: Range, indent: number): void {
    const { text, lexed } = this.source;
    const shallow = tokensIn(text, lexed, range, { shallow: true });
    // Brackets mostly hold data, which may be long.
    const needsDepth =
      shallow[0]?.kind === 'group' ||
      shallow.some(
        (token) => token.text === 'import' || token.text === '__all__' || token.text === 'for',
      );
    for (const statement of statementsIn(needsDepth ? tokensIn(text, lexed, range) : shallow))
      this.readStatement(statement, indent);
  }

  private readStatement(statement: Token[], indent: number): void {
    const [first, ...rest] = statement;
    if (!first) return;
    const line = this.lineOf(first);
    if (first.text === '@') return this.noteAction(rest, line);
    if (first.text === 'global') {
      for (const { kind, text } of rest)
        if (kind === 'name') this.bind(text, { kind: 'variable', line });
      return;
    }
    if (this.block.prefix !== '') return;
    const imports = importsInStatement(statement, this.source);
    for (const { name, qualified } of imports)
      if (name !== '*') this.bind(name, { kind: 'import', line, target: qualified });
    if (imports.length > 0) return;
    const assignment = assignmentIn(statement);
    const value = assignment?.value && expressionOf(assignment.value, asSpelled);
    for (const target of assignment?.targets ?? []) {
      if (target[0] && target.length === 1)
        this.bind(target[0].text, { kind: 'variable', line, ...(value?.name && { value }) });
      else this.noteAction(target, line);
    }
    if (assignment?.value && value?.isCall) this.noteAction(assignment.value, line, true);
    // `HOOKS += [run]` changes the list of the module that it came from.
    const isImported = this.outline.globals.get(first.text)?.[0]?.kind === 'import';
    if (isImported && rest[0] && isAugmenting(rest[0])) this.noteAction(statement, line);
    if (!assignment && !isCompound(statement)) this.noteAction(statement, line);
    if (first.text === '__all__')
      this.readListing(assignment?.value ?? rest.slice(rest[0]?.text === '.' ? 2 : 1));
    if (
      first.text === 'if' &&
      rest.some(({ text }) => text === '__name__' || text === 'TYPE_CHECKING')
    )
      this.enter({ indent, prefix: '', isDormant: true });
  }

  private readListing(value: Token[]): void {
    const { outline } = this;
    const literals = (tokens: Token[]): (string | undefined)[] =>
      splitAt(tokens, ',').flatMap((item) =>
        item.length === 1 && item[0]?.kind === 'group'
          ? literals(item[0].children)
          : [literalValue(item)],
      );
    const names = value.length > 0 ? literals(value) : [undefined];
    outline.listed =
      outline.listed === 'unknown' || names.includes(undefined)
        ? 'unknown'
        : [...(outline.listed ?? []), ...(names as string[])];
  }

  private noteAction(tokens: readonly Token[], line: number, isAssigned = false): void {
    const { name } = leadingName(tokens);
    if (name && !NO_ACTION.has(name) && !this.block.isDormant)
      this.outline.actions.push({ name, line, isAssigned });
  }

  private bind(name: string, binding: GlobalBinding): void {
    const bindings = this.outline.globals.get(name);
    if (bindings) bindings.push(binding);
    else this.outline.globals.set(name, [binding]);
  }
}
