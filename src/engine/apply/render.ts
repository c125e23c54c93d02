import { lex } from '../../syntax/lexer.js';
import { Node } from '../../syntax/node.js';
import { needsParentheses, Precedence, precedenceOf } from '../../syntax/precedence.js';
import { isStatement, statementOf } from '../../syntax/shapes.js';
import { Source } from '../../syntax/source.js';
import { reindent } from '../../syntax/statement-edits.js';
import { indentUnit } from '../../syntax/style.js';
import { Splice } from '../../syntax/text-edit.js';
import { joined, Ref, Template, type Code } from '../api/code.js';

interface Rendered {
  text: string;
  precedence: Precedence;
}

const MAX_CACHED_SKELETONS = 2000;
const skeletons = new Map<string, Source | undefined>();

/** A template with a name in each hole, parsed to learn what each place needs. */
function parsed(text: string): Source | undefined {
  if (!skeletons.has(text)) {
    if (skeletons.size >= MAX_CACHED_SKELETONS) skeletons.clear();
    const source = new Source(text);
    skeletons.set(text, source.fault ? undefined : source);
  }
  return skeletons.get(text);
}

/** A name or string with any attributes, calls and subscripts. Most new code is, and needs no parse. */
function isPrimary(text: string): boolean {
  const { strings, brackets } = lex(text);
  let rest = '';
  let reached = 0;
  for (const { start, end } of [...strings, ...brackets].sort((a, b) => a.start - b.start)) {
    if (start < reached) continue;
    rest += text.slice(reached, start) + (/[([{]/.test(text.charAt(start)) ? '()' : '"');
    reached = end;
  }
  return (
    /^(?:[A-Za-z_]\w*|"(?:\s*")*)(?:\s*\.\w+|\(\))*$/.test(rest + text.slice(reached)) &&
    !/^(not|await|yield|lambda)\b/.test(text)
  );
}

function precedenceOfText(text: string): Precedence {
  if (isPrimary(text)) return Precedence.Atom;
  const outer = parsed(`(${text}\n)`)?.root.children[0]?.children[0];
  if (outer?.is('tuple')) return outer.children.length > 0 ? Precedence.Tuple : Precedence.Atom;
  return outer?.is('parenthesized_expression') && outer.children[0]
    ? precedenceOf(outer.children[0])
    : Precedence.Atom;
}

function breaksOutsideBrackets(text: string): boolean {
  return /[\r\n]/.test(text) && lex(text).logicalLines.length > 1;
}

/** Turns code into the text for one place in a file. */
export class Renderer {
  private readonly indent: string;

  constructor(
    private readonly place: Node,
    private readonly spell: (name: Ref) => string,
  ) {
    const { source } = place;
    this.indent = source.lines.indentAt(
      source.isInBrackets(place.start) || place.is('block')
        ? place.start
        : statementOf(place).start,
    );
  }

  /** For a place that is no expression, or only part of one. */
  text(code: Code): string {
    return typeof code === 'string' ? code : this.render(code, this.indent).text;
  }

  /** For taking the place of the node itself. */
  replacement(code: Code): string {
    const { place } = this;
    if (
      isStatement(place) ||
      place.is('block', 'argument_list', 'dotted_name') ||
      !place.isNamed ||
      (place.parent?.is('expression_statement') && place.is('assignment', 'augmented_assignment'))
    )
      return this.text(code);
    const { text, precedence } = this.render(code, this.indent);
    const { source } = place;
    const isSoleGenerator = place.is('generator_expression') && place.field === 'arguments';
    const opensField = text.startsWith('{') && place.parent?.is('interpolation');
    const isOneElement =
      !place.is('keyword_argument', 'pair', 'list_splat', 'dictionary_splat') &&
      !Array.isArray(code);
    const needsGrouping =
      isOneElement &&
      (needsParentheses(precedence, place) ||
        (!source.isInBrackets(place.start) && breaksOutsideBrackets(text)));
    if (isSoleGenerator || opensField || needsGrouping) return `(${text})`;
    const fuses = (left = '', right = ''): string =>
      /\w/.test(left) && /\w/.test(right) ? ' ' : '';
    return (
      fuses(source.text[place.start - 1], text[0]) +
      text +
      fuses(text.at(-1), source.text[place.end])
    );
  }

  private render(code: Code, indent: string): Rendered {
    if (typeof code === 'string') return { text: code, precedence: precedenceOfText(code) };
    if (code instanceof Ref) return { text: this.spell(code), precedence: Precedence.Atom };
    if (code instanceof Node) return { text: moved(code, indent), precedence: precedenceOf(code) };
    return this.template(code instanceof Template ? code : joined(code, ', '), indent);
  }

  private template(template: Template, indent: string): Rendered {
    const { literals, holes } = flattened(template);
    const positions: number[] = [];
    const skeleton = literals.reduce(
      (text, literal) => `${text}${positions.push(text.length) && '_hole'}${literal}`,
    );
    const shape = parsed(skeleton);
    const strings = shape ?? new Source(skeleton);
    let text = this.laidOut(literals[0] ?? '', 0, strings, indent);
    holes.forEach((hole, index) => {
      const position = positions[index] ?? 0;
      const slot = shape?.nodeAt(position);
      const lineIndent = /[\r\n]([ \t]*)[^\r\n]*$/.exec(text)?.[1] ?? indent;
      const inner = this.render(hole, lineIndent);
      text += slot?.text === '_hole' ? fitted(inner, hole, slot) : inner.text;
      text += this.laidOut(literals[index + 1] ?? '', position + '_hole'.length, strings, indent);
    });
    const [only] = holes;
    return skeleton === '_hole' && only
      ? this.render(only, indent)
      : { text, precedence: precedenceOfText(skeleton) };
  }

  /** Gives a template's own line breaks the file's line end and indentation. */
  private laidOut(literal: string, offset: number, skeleton: Source, indent: string): string {
    const { source, start } = this.place;
    return literal.replace(
      /\n((?: {4})*)(?=(\n?))/g,
      (_, levels: string, blank: string, at: number) => {
        const lineBreak = source.lines.breakAt(start);
        if (blank) return lineBreak;
        const isDocstring = skeleton.lexed.strings.some(
          (string) => string.start === skeleton.logicalLineAt(offset + at).start,
        );
        if (skeleton.isInString(offset + at) && !isDocstring) return lineBreak + levels;
        return lineBreak + indent + indentUnit(source).repeat(levels.length / 4);
      },
    );
  }
}

/** Spreads lists into holes of their own, so that each member is fitted alone. */
function flattened(template: Template): Template {
  const literals = [template.literals[0] ?? ''];
  const holes: Code[] = [];
  template.holes.forEach((hole, index) => {
    const members: readonly Code[] = Array.isArray(hole) ? hole : [hole];
    const next = template.literals[index + 1] ?? '';
    if (members.length === 0) {
      // An empty list takes one comma with it.
      const previous = literals.pop() ?? '';
      literals.push(
        /,\s*$/.test(previous)
          ? previous.replace(/,\s*$/, '') + next
          : previous + next.replace(/^\s*,\s*/, ''),
      );
    }
    members.forEach((member, place) => {
      holes.push(member);
      literals.push(place < members.length - 1 ? ', ' : next);
    });
  });
  return new Template(literals, holes);
}

function fitted({ text, precedence }: Rendered, hole: Code, slot: Node): string {
  const isWholeStatement = slot.parent?.is('expression_statement');
  if (isWholeStatement || (typeof hole === 'string' && slot.parent?.is('argument_list')))
    return text;
  const isSoleArgument = slot.parent?.is('argument_list') && slot.parent.tokens.length === 3;
  if (isSoleArgument && hole instanceof Node && hole.is('generator_expression'))
    return text.slice(1, -1);
  const isBroken = !slot.source.isInBrackets(slot.start) && breaksOutsideBrackets(text);
  return isBroken || needsParentheses(precedence, slot) ? `(${text})` : text;
}

/** A statement or block takes the indentation of its new place; an expression stays as written. */
function moved(node: Node, indent: string): string {
  const { source } = node;
  const from = source.lines.indentAt(node.start);
  if (from === indent || !(isStatement(node) || node.is('block'))) return node.text;
  const edits = reindent(source, { start: node.start + 1, end: node.end }, from, indent);
  return new Splice(
    edits.map((edit) => ({ ...edit, start: edit.start - node.start, end: edit.end - node.start })),
  ).apply(node.text);
}
