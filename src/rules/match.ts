import type { PythonFile } from '../engine/api/file.js';
import { RejectedFix } from '../engine/apply/planned-fix.js';
import { argumentsOf } from '../syntax/calls.js';
import type { Node } from '../syntax/node.js';
import { isSameCode, isStatement, unwrapped } from '../syntax/shapes.js';
import { stringValue } from '../syntax/strings.js';
import { holeOf, type ParsedPattern } from './pattern.js';

const MAX_STEPS = 200_000;
const NOT_A_VALUE = ['keyword_argument', 'list_splat', 'dictionary_splat', 'slice'] as const;

/** The tokens that carry meaning, whatever the layout. */
export function significant(node: Node): Node[] {
  const isOneTuple =
    node.is('subscript') && node.children.length === 2 && !holeOf(node.children[1] as Node)?.isMany;
  const isLayout = (token: Node): boolean =>
    token.is(';') ||
    (token.is(',') && !isOneTuple) ||
    (token.is('(', ')') && node.is('tuple', 'import_from_statement', 'with_clause'));
  return node.tokens.filter((token) => !isLayout(token));
}

function kindOf(node: Node): string {
  return node.is('expression_list') ? 'tuple' : node.type;
}

/** One attempt to match a pattern at one place. */
export class Match {
  /** What each node of the pattern matched, in the order of matching. */
  private readonly trail: [Node, readonly Node[]][] = [];
  private steps = 0;

  constructor(
    private readonly pattern: ParsedPattern,
    private readonly file: PythonFile,
    /** An earlier match, whose `$X` holes this one shares. */
    private readonly given?: Match,
  ) {}

  targetsOf(patternNode: Node): readonly Node[] {
    return this.trail.findLast(([node]) => node === patternNode)?.[1] ?? [];
  }

  /** The code in a named hole; undefined if the pattern has no such hole. */
  captured(name: string): readonly Node[] | undefined {
    return this.trail.find(([node]) => holeOf(node)?.name === name)?.[1];
  }

  node(pattern: Node, target: Node): boolean {
    if (++this.steps > MAX_STEPS)
      throw new RejectedFix('the pattern was cut off for taking too many steps');
    return this.tentatively(() => {
      if (holeOf(pattern)) return this.hole(pattern, target);
      this.trail.push([pattern, [target]]);
      return pattern.is('parenthesized_expression')
        ? this.node(unwrapped(pattern), target)
        : this.shape(pattern, unwrapped(target));
    });
  }

  /** With `isOpenEnded`, targets may be left over. */
  sequence(
    patterns: readonly Node[],
    targets: readonly Node[],
    isOpenEnded = false,
    from = 0,
  ): boolean {
    const [first, ...rest] = patterns;
    if (!first) return isOpenEnded || from === targets.length;
    if (!holeOf(first)?.isMany) {
      const target = targets[from];
      return (
        target !== undefined &&
        this.tentatively(
          () => this.node(first, target) && this.sequence(rest, targets, isOpenEnded, from + 1),
        )
      );
    }
    for (let end = rest.length === 0 ? targets.length : from; end <= targets.length; end++) {
      this.steps += 1 + (end - from) / 100;
      if (this.steps > MAX_STEPS)
        throw new RejectedFix('the pattern was cut off for taking too many steps');
      if (
        this.tentatively(
          () =>
            this.bind(first, targets.slice(from, end)) &&
            this.sequence(rest, targets, isOpenEnded, end),
        )
      )
        return true;
    }
    return false;
  }

  private tentatively(attempt: () => boolean): boolean {
    const mark = this.trail.length;
    if (attempt()) return true;
    this.trail.length = mark;
    return false;
  }

  private hole(pattern: Node, target: Node): boolean {
    if (
      !target.isNamed ||
      (target.is(...NOT_A_VALUE) && !(target.is('slice') && pattern.field === 'subscript'))
    )
      return false;
    return this.bind(pattern, [
      target.is('expression_statement') ? (target.children[0] ?? target) : target,
    ]);
  }

  private bind(pattern: Node, targets: readonly Node[]): boolean {
    const { name, isMany } = holeOf(pattern) ?? {};
    const earlier = name
      ? (this.captured(name) ?? (isMany ? undefined : this.given?.captured(name)))
      : undefined;
    this.trail.push([pattern, targets]);
    if (targets.some((target) => !target.isNamed)) return false;
    return (
      !earlier ||
      (earlier.length === targets.length &&
        earlier.every((node, index) => isSameCode(node, targets[index] as Node)))
    );
  }

  private shape(pattern: Node, target: Node): boolean {
    const qualified = this.pattern.qualifiedName(pattern);
    if (qualified) return this.file.qualifiedName(target) === qualified;
    if (pattern.is('string', 'concatenated_string')) {
      const value = stringValue(pattern);
      return value === undefined ? isSameCode(pattern, target) : value === stringValue(target);
    }
    if (kindOf(pattern) !== kindOf(target)) return false;
    if (pattern.is('call'))
      return (
        this.node(pattern.children[0] as Node, target.children[0] as Node) &&
        this.arguments(pattern, target)
      );
    if (pattern.tokens.length === 0) return pattern.text === target.text;
    // A signature with no return annotation matches any.
    const ignoresReturn = pattern.is('function_definition') && !pattern.get('return_type');
    const tokens = significant(target).filter(
      (token) => !(ignoresReturn && (token.is('->') || token.field === 'return_type')),
    );
    // `class A:` has no bases, as `class A():` has none.
    const bases = target.get('superclasses') ? undefined : pattern.get('superclasses');
    const isOptional = bases?.children.every((base) => holeOf(base)?.isMany);
    return this.sequence(
      significant(pattern).filter((token) => !(isOptional && token === bases)),
      tokens,
    );
  }

  /** Keywords match in any order, and those left over go into the last `$$$` hole. */
  private arguments(pattern: Node, target: Node): boolean {
    const [wanted, given] = [argumentsOf(pattern), argumentsOf(target)];
    const named = [...wanted.keywords].filter(
      ([, argument]) => !holeOf(argument.children[0] as Node),
    );
    for (const [name, argument] of named) {
      const partner = given.keywords.get(name);
      if (!partner || !this.node(argument, partner)) return false;
    }
    const taken = new Set(
      named.flatMap(([name, argument]) => [argument, given.keywords.get(name)]),
    );
    const [patterns, targets] = [
      wanted.all.filter((node) => !taken.has(node)),
      given.all.filter((node) => !taken.has(node)),
    ];
    return this.sequence(patterns, targets);
  }
}

/** A pattern of statements matches from the target on. */
export function matchAt(
  pattern: ParsedPattern,
  target: Node,
  file: PythonFile,
  given?: Match,
): Match | undefined {
  const match = new Match(pattern, file, given);
  const [root] = pattern.roots;
  if (root && pattern.isExpression) return match.node(root, target) ? match : undefined;
  if (!isStatement(target) && !target.parent?.is('decorated_definition')) return undefined;
  return match.sequence(pattern.roots, target.parent?.children ?? [], true, target.index)
    ? match
    : undefined;
}
