/** Breaks one long line the way Black would, where a single break makes it fit. */
import { isTiedToLine } from './comments.js';
import type { Node } from './node.js';
import { contains, firstEndingAfter, firstWhere, type Range } from './range.js';
import type { Source } from './source.js';
import { indentUnit } from './style.js';
import type { TextEdit } from './text-edit.js';

const TAKES_TRAILING_COMMA = [
  'argument_list',
  'parameters',
  'list',
  'set',
  'tuple',
  'dictionary',
  'import_from_statement',
] as const;

interface Fold extends Range {
  open: string;
  close: string;
  /** The content on one line, then with one element a line. */
  layouts: string[][];
  /** Around a chain of `and` or `or`. */
  isChain?: boolean;
}

/** Without a trailing comment, which no break can shorten. */
export function codeWidth(source: Source, position: number): number {
  const { lines, text } = source;
  const end = source.commentOnLine(position)?.start ?? lines.endOf(position);
  return [...text.slice(lines.startOf(position), end).trimEnd()].length;
}

function foldsOf(node: Node, line: Range): Fold[] {
  const { source } = node;
  const onePerLine = (elements: readonly Node[]): string[][] =>
    node.is(...TAKES_TRAILING_COMMA) ? [elements.map(({ text }) => `${text},`)] : [];
  const open = node.tokens.find((token) => token.is('(', '[', '{'));
  const close = node.tokens.findLast((token) => token.is(')', ']', '}'));
  if (open && close && contains(line, { start: open.start, end: close.end })) {
    const inner = { start: open.end, end: close.start };
    const elements = node.children.filter((child) => contains(inner, child));
    const layouts = [[source.slice(inner).trim()], ...onePerLine(elements)];
    return elements.length > 0 ? [{ ...inner, open: '', close: '', layouts }] : [];
  }
  const names = node.is('import_from_statement') && !open ? node.all('name') : [];
  if (names[0] && contains(line, node))
    return [
      { start: names[0].start, end: node.end, open: '(', close: ')', layouts: onePerLine(names) },
    ];
  const isValue =
    (node.field === 'right' && node.parent?.is('assignment') && !node.is('assignment')) ||
    (node.field === 'condition' && node.is('boolean_operator', 'comparison_operator')) ||
    node.parent?.is('return_statement');
  if (!isValue || !contains(line, node)) return [];
  const isChain = node.is('boolean_operator');
  const hasOperators = isChain || node.is('binary_operator', 'comparison_operator');
  const layouts = [[node.text], ...(hasOperators ? [operandLines(node)] : [])];
  return [{ start: node.start, end: node.end, open: '(', close: ')', layouts, isChain }];
}

/** `a and b and c`, broken before each operator. */
function operandLines(chain: Node): string[] {
  const { source, type } = chain;
  const [left, operator] = chain.tokens;
  if (!left || !operator) return [chain.text];
  const continues = left.type === type && left.tokens[1]?.type === operator.type;
  const last = source.slice({ start: operator.start, end: chain.end });
  return [...(continues ? operandLines(left) : [left.text]), last];
}

function childrenOn(node: Node, line: Range): Node[] {
  const { children } = node;
  return children.slice(
    firstEndingAfter(children, line.start),
    firstWhere(children, ({ start }) => start >= line.end),
  );
}

export function foldLine(source: Source, position: number, limit: number): TextEdit | undefined {
  const { lines, text } = source;
  const comment = source.commentOnLine(position);
  if (comment && isTiedToLine(source.slice(comment))) return undefined;
  const line = { start: lines.startOf(position), end: comment?.start ?? lines.endOf(position) };
  const folds: Fold[] = [];
  for (
    const pending = [
      source.nodeAt(source.logicalLineAt(position).start).ancestor('block', 'module') ??
        source.root,
    ];
    pending.length > 0;
  ) {
    const node = pending.pop() as Node;
    if (node.is('string')) continue;
    folds.push(...foldsOf(node, line));
    pending.push(...childrenOn(node, line));
  }
  const indent = lines.indentAt(position);
  const deeper = indent + indentUnit(source);
  const lineBreak = lines.breakAt(position);
  // Existing brackets before new ones, and of those the widest.
  folds.sort((a, b) => a.open.length - b.open.length || b.end - b.start - (a.end - a.start));
  const substantial = folds.filter(
    (fold) => fold.open || (fold.end - fold.start) * 3 > line.end - line.start - indent.length,
  );
  for (const fold of [...folds.filter(({ isChain }) => isChain), ...substantial, ...folds]) {
    for (const layout of fold.layouts) {
      const middle = [fold.open, ...layout.map((row) => deeper + row), indent + fold.close].join(
        lineBreak,
      );
      const result =
        text.slice(line.start, fold.start) + middle + text.slice(fold.end, line.end).trimEnd();
      if (result.split(lineBreak).every((row) => row.length <= limit))
        return { start: fold.start, end: fold.end, text: middle };
    }
  }
  return undefined;
}
