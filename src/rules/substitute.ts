/** Turns a match into the smallest edits that give the replacement, so that layout and comments stay. */
import { ref, Template, type Code } from '../engine/api/code.js';
import {
  addArguments,
  insertBefore,
  removeElement,
  removeStatement,
  replace,
  replaceRange,
  type Edit,
} from '../engine/api/edits.js';
import { argumentsOf } from '../syntax/calls.js';
import { Node } from '../syntax/node.js';
import { spanOf, type Range } from '../syntax/range.js';
import {
  asStatement,
  isLiteral,
  isSameCode,
  isStatement,
  statementOf,
  unwrapped,
} from '../syntax/shapes.js';
import { significant, type Match } from './match.js';
import { holeOf, type ParsedPattern } from './pattern.js';

export class Substitution {
  constructor(
    private readonly pattern: ParsedPattern,
    private readonly replacement: ParsedPattern,
    private readonly match: Match,
    private readonly modules: readonly string[],
  ) {}

  /** Undefined when the replacement cannot stand where the match is. */
  edits(): Edit[] | undefined {
    const [olds, news] = [this.pattern.roots, this.replacement.roots];
    const { targets } = this;
    const [first] = targets;
    if (!first || this.misplacesHole()) return undefined;
    // In a `case`, a name would capture rather than compare.
    if (first.ancestor('case_pattern') && !news.every(isLiteral)) return undefined;
    if (this.pattern.isExpression && this.replacement.isExpression)
      return this.patch(olds[0] as Node, news[0] as Node);
    if (this.pattern.isExpression && !asStatement(first)) return undefined;
    const isPairwise =
      !this.pattern.isExpression && !this.replacement.isExpression && olds.length === news.length;
    return (
      (isPairwise ? this.patchEach(olds, news) : undefined) ??
      this.replaceStatements(this.pattern.isExpression ? [statementOf(first)] : targets, news)
    );
  }

  private get targets(): Node[] {
    return this.pattern.roots.flatMap((root) => this.match.targetsOf(root));
  }

  /** `E as e` and `1:2` are no values, and fit only where such a one stood. */
  private misplacesHole(): boolean {
    return this.replacement.holes.some(({ name, node }) =>
      this.match
        .captured(name)
        ?.some((code) => code.is('as_pattern', 'slice') && code.parent?.type !== node.parent?.type),
    );
  }

  private replaceStatements(targets: readonly Node[], news: readonly Node[]): Edit[] | undefined {
    const [first, ...others] = targets;
    if (
      !first ||
      targets.some(
        (target) => target.get('return_type') && !this.pattern.source.text.includes('->'),
      )
    )
      return undefined;
    if (news.length === 0) return targets.map((target) => removeStatement(statementOf(target)));
    // Decorators that the pattern does not mention stay, and need a definition below them.
    if (first.parent?.is('decorated_definition'))
      return news[0]?.type.endsWith('_definition')
        ? [replaceRange(first, this.code(news))]
        : undefined;
    // After `if x:` or a semicolon, further lines would fall outside the block.
    const isInline = first.source.logicalLineAt(first.start).start < first.start;
    if (isInline && news.length > 1) return undefined;
    if (others.length === 0) return [replace(first, this.code(news))];
    return [replace(blockOver(spanOf(targets), targets), this.code(news))];
  }

  private patchEach(olds: readonly Node[], news: readonly Node[]): Edit[] | undefined {
    const patches = olds.map((old, index) => this.patch(old, news[index] as Node));
    return patches.includes(undefined) ? undefined : patches.flatMap((edits) => edits ?? []);
  }

  private patch(old: Node, wanted: Node): Edit[] | undefined {
    if (isSameCode(old, wanted)) return [];
    const [target] = this.match.targetsOf(old);
    if (!target || !old.isNamed || holeOf(old)?.isMany || holeOf(wanted)?.isMany) return undefined;
    const isAtomic =
      holeOf(old) ??
      holeOf(wanted) ??
      this.pattern.qualifiedName(old) ??
      this.replacement.qualifiedName(wanted);
    const inner =
      old.type === wanted.type && !isAtomic && !old.is('string')
        ? this.patchInside(old, wanted, unwrapped(target))
        : undefined;
    if (inner) return inner;
    if (target.is('block')) return this.replaceStatements(target.children, wanted.children);
    if (old.type.endsWith('_definition')) return this.replaceStatements([target], [wanted]);
    if (isStatement(old) && !this.pattern.isExpression)
      return this.replaceStatements([statementOf(target)], [wanted]);
    // Its commas make no tuple, and parentheses there need Python 3.10.
    if (target.is('with_clause')) return [replaceRange(target, this.code([wanted]))];
    return [replace(target, this.code([wanted]))];
  }

  private patchInside(old: Node, wanted: Node, target: Node): Edit[] | undefined {
    if (old.is('call')) {
      const callee = this.patch(old.children[0] as Node, wanted.children[0] as Node);
      const rest = this.patchArguments(argumentsOf(old).all, argumentsOf(wanted).all, target);
      const list = target.get('arguments');
      const rebuilt = list && [
        replaceRange(
          list,
          new Template(
            ['(', ')'],
            [argumentsOf(wanted).all.flatMap((argument) => this.code([argument]))],
          ),
        ),
      ];
      return callee && [...callee, ...(rest ?? rebuilt ?? [])];
    }
    const [olds, news] = [significant(old), significant(wanted)];
    if (news[0]?.is('async') && olds.length === news.length - 1) {
      const rest = this.patchEach(olds, news.slice(1));
      return rest && [insertBefore(target, 'async '), ...rest];
    }
    return olds.length > 0 && olds.length === news.length ? this.patchEach(olds, news) : undefined;
  }

  private patchArguments(
    olds: readonly Node[],
    news: readonly Node[],
    call: Node,
  ): Edit[] | undefined {
    const isKeyword = (argument: Node | undefined): boolean =>
      argument?.is('keyword_argument') ?? false;
    if (call.get('arguments')?.is('generator_expression'))
      return olds.length === 1 && news.length === 1 && isSameCode(olds[0] as Node, news[0] as Node)
        ? []
        : undefined;
    if (olds.length === news.length) {
      // Arguments that trade places would leave their comments behind.
      const list = call.get('arguments') ?? call;
      if (call.source.commentsIn(list).length > 0 && holesIn(olds) !== holesIn(news))
        return undefined;
      return olds.some((old, index) => isKeyword(old) && !isKeyword(news[index]))
        ? undefined
        : this.patchEach(olds, news);
    }
    const removed = leftOver(olds, news);
    if (removed) return removed.flatMap((old) => this.match.targetsOf(old)).map(removeElement);
    const added = leftOver(news, olds);
    if (!added?.every(isKeyword)) return undefined;
    const { all } = argumentsOf(call);
    const splat = all.findIndex((argument) => argument.is('dictionary_splat'));
    return [
      addArguments(
        call,
        added.map((argument) => this.code([argument])),
        splat < 0 ? undefined : splat,
      ),
    ];
  }

  /** Part of the replacement, with its holes filled and its qualified names left to the importer. */
  private code(nodes: readonly Node[]): Code {
    const { source } = this.replacement;
    const span = spanOf(nodes);
    const margin = source.lines.indentAt(span.start);
    const literals: string[] = [];
    const holes: Code[] = [];
    let reached = span.start;
    const literalUpTo = (end: number): string =>
      source.text
        .slice(reached, end)
        .replaceAll(`\n${margin}`, '\n')
        .replace(/\n +/g, (indent) => this.inFours(indent));
    for (const node of nodes.flatMap((root) => root.descendants())) {
      const filling = node.start < reached ? undefined : this.filling(node);
      if (!filling) continue;
      literals.push(literalUpTo(node.start));
      holes.push(filling);
      reached = node.end;
    }
    literals.push(literalUpTo(span.end));
    return holes.length === 1 && literals.join('') === ''
      ? (holes[0] as Code)
      : new Template(literals, holes);
  }

  /** Templates indent by four, whatever the rule's author used. */
  private inFours(lineStart: string): string {
    const unit = /:\n( +)/.exec(this.replacement.source.text)?.[1]?.length ?? 4;
    return `\n${' '.repeat(Math.round(((lineStart.length - 1) * 4) / unit))}`;
  }

  /** The span of statements, with those comments above and beside them that lie within the match. */
  private withComments(statements: readonly Node[]): Range {
    const { source } = statements[0] as Node;
    const { lines } = source;
    const whole = spanOf(this.targets);
    let { start, end } = spanOf(statements);
    const indent = lines.indentAt(start);
    while (lines.startOf(start) + indent.length === start) {
      const above = source.commentOnLine(lines.previousStart(lines.startOf(start)));
      if (!above || above.start < whole.start || above.start >= start) break;
      if (!lines.textAt(above.start).startsWith(`${indent}#`)) break;
      start = above.start;
    }
    const beside = source.commentOnLine(end);
    const isAlone = beside && source.text.slice(end, beside.start).trim() === '';
    if (isAlone && beside.end <= whole.end) end = beside.end;
    return { start, end };
  }

  private filling(node: Node): Code | undefined {
    const hole = holeOf(node);
    if (hole) {
      const captured = this.match.captured(hole.name) ?? [];
      if (!hole.isMany) return captured[0];
      if (!node.is('expression_statement')) return captured;
      return captured.length > 0 ? blockOver(this.withComments(captured), captured) : 'pass';
    }
    const name = this.replacement.qualifiedName(node);
    const module = this.modules
      .filter((module) => name?.startsWith(`${module}.`))
      .sort((a, b) => b.length - a.length)[0];
    return name && ref(module ? `${module}:${name.slice(module.length + 1)}` : name);
  }
}

/** Neighbouring statements as one block, with the comments between them. */
function blockOver({ start, end }: Range, statements: readonly Node[]): Node {
  return new Node((statements[0] as Node).source, 'block', true, start, end);
}

function holesIn(nodes: readonly Node[]): string {
  return nodes
    .flatMap((node) => node.descendants().flatMap((part) => holeOf(part)?.name ?? []))
    .join();
}

/** What `longer` has besides, if `shorter` is a subsequence of it. */
function leftOver(longer: readonly Node[], shorter: readonly Node[]): Node[] | undefined {
  let next = 0;
  const extra = longer.filter(
    (node) => !(next < shorter.length && isSameCode(node, shorter[next] as Node) && ++next),
  );
  return next === shorter.length ? extra : undefined;
}
