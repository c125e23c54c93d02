import { indentationFault } from './indentation.js';
import { lex, type Fault, type Lexed } from './lexer.js';
import { LineMap } from './lines.js';
import { masked, repaired } from './masks.js';
import { NativeTree } from './native-tree.js';
import type { Node } from './node.js';
import { firstEndingAfter, rangeAt, rangesIn, type Range } from './range.js';
import { reparse } from './skeleton.js';
import type { Splice } from './text-edit.js';

/** One version of a file's text. It is lexed at once, and parsed only when a node is asked for. */
export class Source {
  readonly lexed: Lexed;
  readonly lines: LineMap;
  /** A syntax error that shows without a parse. */
  readonly quickFault: Fault | undefined;
  private cachedTree?: NativeTree;
  private cachedRoot?: Node;

  /** The work that `earlier` has done is taken over, if it has the same text. What this one parses is not kept there. */
  constructor(
    readonly text: string,
    earlier?: Source,
  ) {
    const same = earlier?.text === text ? earlier : undefined;
    this.lexed = same?.lexed ?? lex(text);
    this.quickFault = same
      ? same.quickFault
      : (this.lexed.fault ?? indentationFault(text, this.lexed.logicalLines));
    this.lines = same?.lines ?? new LineMap(text);
    this.cachedTree = same?.cachedTree;
  }

  get root(): Node {
    return (this.cachedRoot ??= this.tree.root(this));
  }

  /** The first syntax error that the lexer, the indentation rules or the parser finds. */
  get fault(): Fault | undefined {
    const early = this.quickFault;
    if (early || !this.tree.hasError) return early;
    return { position: this.tree.errorPosition(), message: 'invalid syntax' };
  }

  edited(splice: Splice): Source {
    const next = new Source(splice.apply(this.text));
    if (this.cachedTree && !this.fault && !next.quickFault)
      next.cachedTree = reparse(this, splice, next);
    return next;
  }

  /** The smallest node that holds a position; it may be a keyword or punctuation. */
  nodeAt(position: number): Node {
    let node = this.root;
    for (let child: Node | undefined = node; child; child = rangeAt(node.tokens, position))
      node = child;
    return node;
  }

  /** The identifiers and keywords with this spelling. The quick way to search a large node. */
  nodesOfWord(word: string, within?: Range): Node[] {
    return this.lexed.words
      .positionsOf(word, within)
      .map((position) => this.nodeAt(position))
      .filter((node) => node.end - node.start === word.length);
  }

  slice(range: Range): string {
    return this.text.slice(range.start, range.end);
  }

  commentsIn(range: Range): Range[] {
    return rangesIn(this.lexed.comments, range);
  }

  /** The comment at the end of the line that holds a position. */
  commentOnLine(position: number): Range | undefined {
    return this.commentsIn({
      start: this.lines.startOf(position),
      end: this.lines.endOf(position),
    })[0];
  }

  /** The logical line that holds a position, or else the next one. */
  logicalLineAt(position: number): Range {
    const { logicalLines } = this.lexed;
    return (
      logicalLines[firstEndingAfter(logicalLines, position)] ?? {
        start: position,
        end: position,
      }
    );
  }

  /** Whether a line may break here without a backslash. */
  isInBrackets(position: number): boolean {
    const pair = rangeAt(this.lexed.brackets, position);
    return pair !== undefined && pair.start < position && !this.isInString(position);
  }

  isInString(position: number): boolean {
    return (rangeAt(this.lexed.strings, position)?.start ?? position) < position;
  }

  private get tree(): NativeTree {
    if (this.cachedTree) return this.cachedTree;
    const tree = new NativeTree(masked(this.text));
    const second = tree.hasError ? new NativeTree(repaired(this.text, this.lexed)) : undefined;
    return (this.cachedTree = second?.hasError === false ? second : tree);
  }
}
