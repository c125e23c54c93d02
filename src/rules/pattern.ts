/** Python with `$X` and `$$$REST` holes, parsed as ordinary Python with a name in each hole. */
import type { Binding } from '../semantics/bindings.js';
import { Scopes } from '../semantics/scopes.js';
import { BUILTINS } from '../semantics/standard-names.js';
import type { Node } from '../syntax/node.js';
import { rootOf } from '../syntax/shapes.js';
import { Source } from '../syntax/source.js';

export class PatternError extends Error {}

export interface Hole {
  /** Empty for `$_` and a bare `$$$`, which bind nothing. */
  name: string;
  isMany: boolean;
}

const PLACEHOLDER = /^__(hole|holes)_(\w*)$/;

export function holeOf(node: Node): Hole | undefined {
  const inner = node.is('expression_statement') ? node.children[0] : node;
  const found = inner?.is('identifier') ? PLACEHOLDER.exec(inner.text) : undefined;
  return found
    ? { name: found[2] === '_' ? '' : (found[2] ?? ''), isMany: found[1] === 'holes' }
    : undefined;
}

export class ParsedPattern {
  readonly source: Source;
  /** One expression, or one or more statements. */
  readonly roots: readonly Node[];
  readonly isExpression: boolean;
  private readonly scopes: Scopes;

  /** `variables` are names that stand for themselves, even before a dot. */
  constructor(
    text: string,
    private readonly variables: readonly string[] = [],
  ) {
    const plain = new Source(text.trim());
    const code = plain.text.replace(
      /\$(\$\$)?(\w*)/g,
      (found, many: string | undefined, name: string, at: number) => {
        const isLiteral = plain.isInString(at) || (plain.commentOnLine(at)?.start ?? at) < at;
        return isLiteral || (!many && !name) ? found : `__${many ? 'holes' : 'hole'}_${name}`;
      },
    );
    this.source = new Source(code);
    const { fault } = this.source;
    if (fault) {
      const line = this.source.lines.numberAt(fault.position);
      const hint = code.includes('$') ? '. Holes are written $X and $$$REST, outside strings' : '';
      throw new PatternError(
        `it is not valid Python (${fault.message} on its line ${line})${hint}`,
      );
    }
    this.scopes = new Scopes(this.source);
    const statements = this.source.root.children;
    const only =
      statements.length === 1 && statements[0]?.is('expression_statement')
        ? statements[0].children[0]
        : undefined;
    this.isExpression =
      only !== undefined && !only.is('assignment', 'augmented_assignment') && !holeOf(only)?.isMany;
    this.roots = only && this.isExpression ? [only] : statements;
  }

  /** In text order. */
  get holes(): (Hole & { node: Node })[] {
    return this.source.root.descendants().flatMap((node) => {
      const hole = node.is('identifier') ? holeOf(node) : undefined;
      return hole ? { ...hole, node } : [];
    });
  }

  /** The variables that it binds by their own names. */
  get bindings(): Binding[] {
    return this.source.root.descendants().flatMap((node) => {
      const role = node.is('identifier') && !holeOf(node) && this.scopes.roleOf(node);
      return typeof role === 'object' && !role.imported && !this.variables.includes(role.name)
        ? role
        : [];
    });
  }

  /** The first words of its dotted names, each of which is taken for a module. */
  get packages(): string[] {
    return this.source.root
      .descendants()
      .flatMap((node) => this.qualifiedName(node)?.split('.', 1) ?? []);
  }

  /** The qualified name that a builtin or a dotted name stands for. Other names match by spelling. */
  qualifiedName(node: Node): string | undefined {
    if (
      !node.is('identifier', 'attribute') ||
      !/^[\w.]+$/.test(node.text) ||
      node.text.includes('__hole')
    )
      return undefined;
    const root = rootOf(node);
    if (
      this.scopes.roleOf(root) !== 'reference' ||
      ['self', 'cls', ...this.variables].includes(root.text) ||
      this.scopes.allBindings(root.text).length > 0
    )
      return undefined;
    if (BUILTINS.has(root.text)) return `builtins.${node.text}`;
    return node.is('attribute') ? node.text : undefined;
  }
}
