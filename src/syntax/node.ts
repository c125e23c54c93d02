import type { FieldName, NodeKind } from './node-kinds.js';
import { firstWhere } from './range.js';
import type { Source } from './source.js';

const NO_NODES: readonly Node[] = [];

/**
 * A node of the tree. Each call into tree-sitter is slow, so a node's children are copied out on
 * first use, and corrected on the way. A node is the same object however it is reached.
 */
export class Node {
  parent: Node | undefined;
  /** The name of its place in its parent, such as `body`. */
  field: FieldName | undefined;
  /** The node that this one is a copy of. */
  private model: Node | undefined;
  private cachedTokens: readonly Node[] | undefined;
  private cachedChildren: readonly Node[] | undefined;

  constructor(
    readonly source: Source,
    public type: NodeKind,
    readonly isNamed: boolean,
    public start: number,
    public end: number,
    private readonly loadTokens?: (node: Node) => readonly Node[],
    /** Its index in the native tree. */
    readonly handle: number = 0,
  ) {}

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  /** All children, punctuation and keywords included. Comments are not in the tree. */
  get tokens(): readonly Node[] {
    return this.cachedTokens ?? this.adopt(this.loadTokens?.(this) ?? NO_NODES);
  }

  /** The children other than punctuation and keywords. */
  get children(): readonly Node[] {
    return (this.cachedChildren ??= this.tokens.filter((token) => token.isNamed));
  }

  get previous(): Node | undefined {
    return this.parent?.children[this.index - 1];
  }

  get next(): Node | undefined {
    return this.parent?.children[this.index + 1];
  }

  /** The node as it was first parsed. It is the same for as long as no edit touches its statement. */
  get original(): Node {
    return this.model ?? this;
  }

  /** Its place among its parent's children. */
  get index(): number {
    return firstWhere(this.parent?.children ?? NO_NODES, ({ start }) => start >= this.start);
  }

  is(...types: readonly NodeKind[]): boolean {
    return types.includes(this.type);
  }

  get(field: FieldName): Node | undefined {
    for (const token of this.tokens) if (token.field === field) return token;
    return undefined;
  }

  all(field: FieldName): Node[] {
    return this.tokens.filter((token) => token.field === field);
  }

  /** The first child of a type, such as `block`, `async` or `(`. */
  token(type: NodeKind): Node | undefined {
    return this.tokens.find((token) => token.type === type);
  }

  /** The nearest enclosing node of one of these types. */
  ancestor(...types: readonly NodeKind[]): Node | undefined {
    let node = this.parent;
    while (node && !types.includes(node.type)) node = node.parent;
    return node;
  }

  /** Copies out the whole subtree, so keep it for small nodes; `Source.nodesOfWord` searches large ones. */
  descendants(): Node[] {
    const found: Node[] = [];
    for (const pending: Node[] = [this]; pending.length > 0;) {
      const node = pending.pop() as Node;
      found.push(node);
      for (const child of node.children.toReversed()) pending.push(child);
    }
    return found;
  }

  /** The same code in another text, where it starts `shift` later. Its subtree is copied on demand. */
  movedTo(source: Source, shift: number): Node {
    const { type, isNamed, start, end } = this;
    const model = this.original;
    const load = (model.loadTokens ?? model.cachedTokens) ? Node.copyTokens : undefined;
    const copy = new Node(source, type, isNamed, start + shift, end + shift, load);
    copy.field = this.field;
    copy.model = model;
    return copy;
  }

  private static copyTokens({ model, source, start }: Node): readonly Node[] {
    return model?.tokens.map((token) => token.movedTo(source, start - model.start)) ?? NO_NODES;
  }

  /** For corrections to the tree. */
  adopt(tokens: readonly Node[]): readonly Node[] {
    for (const token of tokens) token.parent = this;
    this.cachedChildren = undefined;
    return (this.cachedTokens = tokens);
  }
}
