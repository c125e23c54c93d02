/** The only file that calls tree-sitter. */
import { createRequire } from 'node:module';
import type Parser from 'tree-sitter';
import { corrected } from './corrections.js';
import type { FieldName, NodeKind } from './node-kinds.js';
import { Node } from './node.js';
import type { Range } from './range.js';
import type { Source } from './source.js';

interface KindFacts {
  type: NodeKind;
  isNamed: boolean;
  isLeaf: boolean;
  isSkipped: boolean;
  /** Of a keyword or punctuation, which spares asking for its end. */
  length?: number;
}

/** For a tree parsed from a skeleton of the text. */
interface Graft {
  /** Where a range of the skeleton lies in the text. */
  place(range: Range): Range;
  /** The statements that a stand-in at this position of the text was put in for. */
  expand(position: number): readonly Node[] | undefined;
}

const LEAVES = new Set([
  'identifier',
  'integer',
  'float',
  'true',
  'false',
  'none',
  'string_content',
]);
/** The commonest parents whose children have no field. */
const FIELDLESS = new Set<NodeKind>([
  'module',
  'block',
  'expression_statement',
  'return_statement',
  'argument_list',
  'parameters',
  'string',
  'concatenated_string',
  'parenthesized_expression',
  'tuple',
  'list',
  'dictionary',
  'dotted_name',
]);
// Strings are slow to fetch from the addon, so each is fetched once and then known by its number.
const kinds: KindFacts[] = [];
const fieldNames: FieldName[] = [];
let sharedParser: Parser | undefined;

/** Loads the addon on first use. */
export function parser(): Parser {
  if (sharedParser) return sharedParser;
  const load = createRequire(import.meta.url);
  sharedParser = new (load('tree-sitter') as typeof Parser)();
  // Without the node type table the binding builds no node classes, which are slow and not used here.
  const { language } = load('tree-sitter-python') as Parser.Language;
  sharedParser.setLanguage({ language, nodeTypeInfo: [] });
  return sharedParser;
}

function kindAt(cursor: Parser.TreeCursor): KindFacts {
  const { nodeType: type, nodeIsNamed: isNamed } = cursor;
  return {
    type: type as NodeKind,
    isNamed,
    length: isNamed || type.includes(' ') || type === 'except*' ? undefined : type.length,
    isLeaf: !isNamed || LEAVES.has(type),
    isSkipped: type === 'comment' || type === 'line_continuation',
  };
}

export class NativeTree {
  private readonly tree: Parser.Tree;
  private readonly cursor: Parser.TreeCursor;
  readonly hasError: boolean;

  constructor(
    text: string,
    private readonly graft?: Graft,
  ) {
    this.tree = parser().parse(text);
    this.hasError = this.tree.rootNode.hasError;
    this.cursor = this.tree.walk();
  }

  errorPosition(): number {
    let node = this.tree.rootNode;
    for (;;) {
      const faulty = node.children.find((child) => child.hasError || child.isMissing);
      if (!faulty) return node.startIndex;
      node = faulty;
    }
  }

  root(source: Source): Node {
    return new Node(source, 'module', true, 0, source.text.length, this.loadTokens);
  }

  private readonly loadTokens = (parent: Node): Node[] => {
    const { cursor, graft } = this;
    const { source } = parent;
    const tokens: Node[] = [];
    const hasOperators =
      parent.type.endsWith('_operator') || parent.type === 'augmented_assignment';
    const hasFields = !FIELDLESS.has(parent.type) || parent.parent?.type === 'match_statement';
    cursor.gotoDescendant(parent.handle);
    for (let more = cursor.gotoFirstChild(); more; more = cursor.gotoNextSibling()) {
      const { type, isNamed, isLeaf, isSkipped, length } = (kinds[cursor.nodeTypeId] ??=
        kindAt(cursor));
      if (isSkipped) continue;
      const at = cursor.startIndex;
      const range = { start: at, end: length ? at + length : cursor.endIndex };
      const { start, end } = graft?.place(range) ?? range;
      const node = isLeaf
        ? new Node(source, type, isNamed, start, end)
        : new Node(source, type, true, start, end, this.loadTokens, cursor.currentDescendantIndex);
      const mayHaveField = hasFields && (isNamed || !length || hasOperators);
      const currentFieldId = mayHaveField ? cursor.currentFieldId : 0;
      if (currentFieldId)
        node.field = fieldNames[currentFieldId] ??= cursor.currentFieldName as FieldName;
      tokens.push(node);
    }
    // Corrections move the cursor, so they wait until it has finished here.
    const nodes = tokens.map(corrected);
    if (!graft || !parent.is('block', 'module')) return nodes;
    const statements: Node[] = [];
    for (const node of nodes)
      for (const statement of graft.expand(node.start) ?? [node]) statements.push(statement);
    return statements;
  };
}
