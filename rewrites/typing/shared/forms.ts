/** Recognises the special forms of the typing module. */
import { unwrapped, type Node, type PythonFile } from '../../../src/engine/api/index.js';

const TYPING_MEMBER = /^typing(?:_extensions)?\.(\w+)$/;

/** The qualified names of these forms, in typing and in its backport. */
export function inTyping(...names: string[]): string[] {
  return names.flatMap((name) => [`typing.${name}`, `typing_extensions.${name}`]);
}

/** `Literal` for `t.Literal`, also where a version test picks between typing and its backport. */
export function typingName(node: Node | undefined, file: PythonFile): string | undefined {
  const meanings = node?.is('identifier')
    ? file.scopes.lookup(node.text, node).bindings.map(({ imported }) => imported?.qualified)
    : [];
  const [first, ...others] = (meanings.length > 1 ? meanings : [file.qualifiedName(node)]).map(
    (meaning) => TYPING_MEMBER.exec(meaning ?? '')?.[1],
  );
  return others.every((other) => other === first) ? first : undefined;
}

/** The last word of a name as it was first spelled, whichever module passed it on. */
export function lastName(node: Node | undefined, file: PythonFile): string {
  const value = node && file.valueOf(node);
  const name = value?.is('identifier', 'attribute') ? value : node;
  const spelling = typingName(name, file) ?? file.qualifiedName(name) ?? name?.text ?? '';
  return spelling.slice(spelling.lastIndexOf('.') + 1);
}

/** `List[int]`, if this node is its `List`. */
export function subscriptOf(head: Node): Node | undefined {
  return head.field === 'value' && head.parent?.is('subscript') ? head.parent : undefined;
}

/** `List` for both `List[int]` and `List`. */
export function headOf(type: Node): Node {
  return (type.is('subscript') ? type.get('value') : undefined) ?? type;
}

export function isBar(node: Node | undefined): boolean {
  return node?.is('binary_operator') === true && node.get('operator')?.type === '|';
}

export function isString(node: Node): boolean {
  return unwrapped(node).is('string', 'concatenated_string');
}

/** The operands of `a | b | c`, or else the node alone. */
export function operandsOf(type: Node): Node[] {
  const operands: Node[] = [];
  for (const pending = [type]; pending.length > 0;) {
    const node = unwrapped(pending.pop() as Node);
    if (isBar(node)) pending.push(...node.children.toReversed());
    else operands.push(node);
  }
  return operands;
}

/** The other operands of the `|` chain in which a type stands. */
export function neighboursOf(type: Node): Node[] {
  let chain = type;
  while (chain.parent && (isBar(chain.parent) || chain.parent.is('parenthesized_expression')))
    chain = chain.parent;
  return operandsOf(chain).filter((operand) => operand !== type);
}
