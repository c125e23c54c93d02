/** Every place where tree-sitter's tree differs from Python's, or is needlessly irregular. */
import type { FieldName, NodeKind } from './node-kinds.js';
import { Node } from './node.js';
import { Precedence, precedenceOf } from './precedence.js';
import { firstWhere } from './range.js';

const HOLDS_BLOCK = new Set<NodeKind>([
  'block',
  'class_definition',
  'decorated_definition',
  'function_definition',
  'for_statement',
  'if_statement',
  'match_statement',
  'try_statement',
  'while_statement',
  'with_statement',
  'case_clause',
  'elif_clause',
  'else_clause',
  'except_clause',
  'finally_clause',
]);

/** Gives the node that belongs in this one's place. */
export function corrected(node: Node): Node {
  if (!node.isNamed || node.type === 'identifier') return node;
  switch (node.type) {
    // Annotations have a grammar of their own, which is turned into ordinary expressions.
    case 'type':
      return inPlaceOf(node, node.tokens[0] ?? node);
    case 'generic_type':
      return genericAsSubscript(node);
    case 'member_type':
      return regrouped(relabelled(node, 'attribute', ['object', undefined, 'attribute']));
    case 'union_type':
      return regrouped(relabelled(node, 'binary_operator', ['left', 'operator', 'right']));
    case 'splat_type':
      return relabelled(node, 'list_splat', []);
    case 'constrained_type':
      return relabelled(node, 'slice', []);

    case 'future_import_statement':
      return futureAsOrdinaryImport(node);
    case 'expression_statement':
      return withBareTupleGrouped(node);
    case 'interpolation':
      return node.text.includes(':=') ? walrusAsFormatSpecifier(node) : node;
    // A star that masks.ts turned into a minus.
    case 'unary_operator':
      return node.source.text[node.start] === '*' ? relabelled(node, 'list_splat', []) : node;
    // A name that masks.ts turned into digits.
    case 'integer':
      return /^\d/.test(node.text) ? node : relabelled(node, 'identifier', []);

    case 'attribute':
    case 'call':
    case 'subscript':
      return node.source.text[node.start] === '*' ? regrouped(node) : node;
    case 'binary_operator':
    case 'boolean_operator':
    case 'comparison_operator':
    case 'conditional_expression':
    case 'not_operator':
    case 'lambda':
    case 'await':
      return mayBeMisgrouped(node) ? regrouped(node) : node;
    default:
      return HOLDS_BLOCK.has(node.type) ? withoutTrailingComments(node) : node;
  }
}

function inPlaceOf(old: Node, node: Node): Node {
  node.field = old.field;
  return node;
}

function relabelled(node: Node, type: NodeKind, fields: (FieldName | undefined)[]): Node {
  node.type = type;
  node.tokens.forEach((token, index) => (token.field = fields[index]));
  return node;
}

function genericAsSubscript(node: Node): Node {
  const [value, brackets] = node.tokens;
  if (!value || !brackets) return node;
  value.field = 'value';
  for (const item of brackets.children) item.field = 'subscript';
  node.type = 'subscript';
  node.adopt([value, ...brackets.tokens]);
  return node;
}

function futureAsOrdinaryImport(node: Node): Node {
  node.type = 'import_from_statement';
  node.adopt(
    node.tokens.map((token) => {
      if (token.type !== '__future__') return token;
      const name = new Node(node.source, 'dotted_name', true, token.start, token.end);
      name.field = 'module_name';
      return name;
    }),
  );
  return node;
}

function withBareTupleGrouped(node: Node): Node {
  const loaded = new Node(node.source, node.type, true, node.start, node.end, () => {
    if (node.tokens.length === 1) return node.tokens;
    const tuple = new Node(node.source, 'expression_list', true, node.start, node.end);
    tuple.adopt(node.tokens);
    return [tuple];
  });
  return inPlaceOf(node, loaded);
}

/** `f"{x:=5}"` pads `x`. */
function walrusAsFormatSpecifier(node: Node): Node {
  const walrus = node.get('expression');
  const [name, operator] = walrus?.tokens ?? [];
  const [open, close] = [node.tokens[0], node.tokens.at(-1)];
  if (!walrus?.is('named_expression') || !name || !operator || !open || !close) return node;
  const specifier = new Node(node.source, 'format_specifier', true, operator.start, close.start);
  specifier.field = 'format_specifier';
  node.adopt([open, inPlaceOf(walrus, name), specifier, close]);
  return node;
}

function withoutTrailingComments(node: Node): Node {
  const lines = node.source.lexed.logicalLines;
  const last = lines[firstWhere(lines, ({ start }) => start >= node.end) - 1];
  if (last && last.end > node.start) node.end = Math.min(node.end, last.end);
  return node;
}

function mayBeMisgrouped(node: Node): boolean {
  // Chains of thousands of terms occur in generated code, and correcting them would recurse as deep.
  return node.end - node.start < 4000 && /^\*|^await\b.*\*\*|\^|:=|\bas\b/s.test(node.text);
}

function isBinary(node: Node): boolean {
  return node.type === 'binary_operator';
}

/** Mends `[*f(a)]`, `(y := a if b else c)`, `a ^ b & c`, `await a ** b` and `with a or b as c`. */
function regrouped(node: Node): Node {
  const [first, last] = [node.tokens[0], node.tokens.at(-1)];
  if (!first || !last) return node;
  const own = precedenceOf(node);
  if (first.is('list_splat', 'dictionary_splat', 'named_expression'))
    return lifted(node, first, 0, -1);
  if (isBinary(first) && precedenceOf(first) < own) return lifted(node, first, 0, -1);
  if (last.is('as_pattern')) return lifted(node, last, -1, 0);
  const lastIsLooser = isBinary(last) && precedenceOf(last) <= own && own !== Precedence.Power;
  return lastIsLooser ? lifted(node, last, -1, 0) : node;
}

/** A tree rotation: the child at one end becomes the parent, and hands over its nearest operand. */
function lifted(node: Node, child: Node, childIndex: number, operandIndex: number): Node {
  const operand = child.tokens.at(operandIndex);
  if (!operand) return node;
  [child.field, node.field, operand.field] = [node.field, operand.field, child.field];
  [child.start, child.end] = [node.start, node.end];
  const tokens = node.adopt(node.tokens.with(childIndex, operand));
  [node.start, node.end] = [tokens[0]?.start ?? node.start, tokens.at(-1)?.end ?? node.end];
  child.adopt(child.tokens.with(operandIndex, regrouped(node)));
  return isBinary(child) ? regrouped(child) : child;
}
