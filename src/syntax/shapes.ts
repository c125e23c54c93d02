/** Small questions about the shape of a node, which need no knowledge of names. */
import type { Node } from './node.js';

export const COMPREHENSIONS = [
  'list_comprehension',
  'set_comprehension',
  'dictionary_comprehension',
  'generator_expression',
] as const;

/** What redundant parentheses hold. */
export function unwrapped(node: Node): Node {
  let inner = node;
  while (inner.is('parenthesized_expression') && inner.children[0]) inner = inner.children[0];
  return inner;
}

/** The node with any parentheses around it, whose parent is where its value goes. */
export function wrapped(node: Node): Node {
  let outer = node;
  while (outer.parent?.is('parenthesized_expression')) outer = outer.parent;
  return outer;
}

export function isStatement(node: Node): boolean {
  return node.isNamed && (node.parent?.is('block', 'module') ?? false);
}

/** The nearest statement, which may be the node itself. */
export function statementOf(node: Node): Node {
  let current = node;
  while (current.parent && !isStatement(current)) current = current.parent;
  return current;
}

/** The statement, if this expression or assignment is all of it. */
export function asStatement(node: Node): Node | undefined {
  const parent = wrapped(node).parent;
  return parent?.is('expression_statement') ? parent : undefined;
}

/** The call, if this node is what it calls. */
export function callOf(node: Node): Node | undefined {
  return node.field === 'function' ? node.parent : undefined;
}

/** The leftmost name of a chain such as `a.b(c)[d]`. */
export function rootOf(node: Node): Node {
  let root = node;
  while (root.is('attribute', 'call', 'subscript') && root.children[0]) root = root.children[0];
  return root;
}

/** Whether the node is assigned to or deleted, rather than read. */
export function isTarget(node: Node): boolean {
  let target = node;
  while (
    target.parent &&
    /^(tuple|list|parenthesized_expression|expression_list|pattern_list|(tuple|list)_pattern|list_splat(_pattern)?)$/.test(
      target.parent.type,
    )
  ) {
    target = target.parent;
  }
  const parent = target.parent;
  if (parent?.is('as_pattern_target', 'delete_statement')) return true;
  return (
    target.field === 'left' &&
    (parent?.is('assignment', 'augmented_assignment', 'for_statement', 'for_in_clause') ?? false)
  );
}

/** The decorators' expressions, outermost first. */
export function decoratorsOf(definition: Node): Node[] {
  if (!definition.parent?.is('decorated_definition')) return [];
  return definition.parent.children
    .filter((child) => child.is('decorator'))
    .flatMap((decorator) => decorator.children);
}

/** The definition with its decorators, which is what stands in the block. */
export function withDecorators(definition: Node): Node {
  return definition.parent?.is('decorated_definition') ? definition.parent : definition;
}

/** The class in whose own body a function is defined. */
export function classOfMethod(method: Node): Node | undefined {
  const owner = method.ancestor('class_definition', 'function_definition');
  return owner?.is('class_definition') ? owner : undefined;
}

/** The identifier of a function's first parameter, unless that is starred. */
export function firstParameter(definition: Node): Node | undefined {
  const first = definition.get('parameters')?.children[0];
  const name = first?.is('identifier') ? first : first?.children[0];
  return name?.is('identifier') && name.start === first?.start ? name : undefined;
}

export function isStringStatement(statement: Node): boolean {
  const value = statement.is('expression_statement') ? statement.children[0] : undefined;
  return value !== undefined && unwrapped(value).is('string', 'concatenated_string');
}

/** Whether a string first in this block would be a docstring. */
export function takesDocstring(block: Node): boolean {
  return (
    block.is('module') || (block.parent?.is('function_definition', 'class_definition') ?? false)
  );
}

export function isLiteral(node: Node): boolean {
  const inner = unwrapped(node);
  if (inner.is('unary_operator'))
    return inner.children.every((operand) => operand.is('integer', 'float'));
  if (inner.is('concatenated_string')) return inner.children.every(isLiteral);
  if (inner.is('string')) return !inner.token('interpolation');
  return inner.is('integer', 'float', 'true', 'false', 'none', 'ellipsis');
}

/** Whether evaluating it twice, later or never is harmless. Reading an attribute may run a property. */
export function isEffectFree(node: Node): boolean {
  const inner = unwrapped(node);
  if (inner.is('keyword_argument')) return inner.children.every(isEffectFree);
  if (inner.is('tuple', 'expression_list')) return inner.children.every(isEffectFree);
  return inner.is('identifier') || isLiteral(inner);
}

/** Equal apart from layout, comments and the kind of quotes. */
export function isSameCode(first: Node, second: Node): boolean {
  const [a, b] = [unwrapped(first), unwrapped(second)];
  if (a.type !== b.type) return false;
  if (a.is('string'))
    return (
      a.text.replaceAll("'", '"') === b.text.replaceAll("'", '"') &&
      a.children[1]?.text === b.children[1]?.text
    );
  const meaningful = (node: Node): Node[] =>
    node.tokens.filter(
      (token) => token.type !== ',' || (node.is('subscript') && node.children.length === 2),
    );
  const [left, right] = [meaningful(a), meaningful(b)];
  if (left.length === 0) return a.text === b.text;
  return (
    left.length === right.length &&
    left.every((token, index) => isSameCode(token, right[index] as Node))
  );
}
