/** Why a replacement may behave differently from the code that it matched, beyond what its author meant. */
import { scopeOf } from '../semantics/scopes.js';
import type { NodeKind } from '../syntax/node-kinds.js';
import type { Node } from '../syntax/node.js';
import { contains } from '../syntax/range.js';
import { COMPREHENSIONS, isEffectFree, isStatement } from '../syntax/shapes.js';
import type { Match } from './match.js';
import type { ParsedPattern } from './pattern.js';

/** The code in a hole, and the hole's place in the replacement. */
interface Move {
  code: Node;
  place: Node;
}

function holds(node: Node, ...types: NodeKind[]): boolean {
  return !node.is('lambda') && node.descendants().some((part) => part.is(...types));
}

function runsCode(node: Node): boolean {
  return isStatement(node) || holds(node, 'call', 'await', 'yield', 'named_expression');
}

/** The child that Python evaluates before those to its left. */
function leadingPart(node: Node): Node | undefined {
  if (node.is('assignment')) return node.get('right');
  if (node.is('conditional_expression')) return node.children[1];
  return node.is(...COMPREHENSIONS) ? node.token('for_in_clause') : undefined;
}

function isDeferred(node: Node): boolean {
  for (let part = node; part.parent; part = part.parent) {
    const { parent } = part;
    if (parent.is('lambda', 'block')) return true;
    if (parent.is('boolean_operator') && part.field === 'right') return true;
    if (parent.is('conditional_expression', ...COMPREHENSIONS) && part !== leadingPart(parent))
      return true;
  }
  return false;
}

function runsBefore(first: Node, second: Node): boolean {
  let shared = first;
  while (shared.parent && !contains(shared, second)) shared = shared.parent;
  const leading = leadingPart(shared);
  return leading && contains(leading, first) !== contains(leading, second)
    ? contains(leading, first)
    : first.start < second.start;
}

function variablesOf(node: Node): string[] {
  return node
    .descendants()
    .filter((part) => part.is('identifier') && part.field !== 'attribute')
    .map(({ text }) => text);
}

/** `xs.pop()` may change what `xs[0]` gives. */
function disturbs(active: Node, other: Node): boolean {
  if (!runsCode(active)) return false;
  if (runsCode(other)) return true;
  if (isEffectFree(other) && !holds(active, 'named_expression')) return false;
  const touched = variablesOf(active);
  return variablesOf(other).some((name) => touched.includes(name));
}

function isReordered(first: Move, second: Move): boolean {
  return (
    first.place !== second.place &&
    runsBefore(first.code, second.code) !== runsBefore(first.place, second.place) &&
    disturbs(first.code, second.code)
  );
}

/** Says so if the replacement repeats, drops or reorders code that may have effects. */
export function effectRisk(
  pattern: ParsedPattern,
  replacement: ParsedPattern,
  match: Match,
): string | undefined {
  const [olds, news] = [pattern.holes, replacement.holes];
  const moves: Move[] = [];
  for (const { name, node, isMany } of olds) {
    const statement =
      node.parent?.is('expression_statement') && !pattern.isExpression ? node.parent : undefined;
    const matched = match.targetsOf(statement ?? node);
    const label = name ? `\`${isMany ? '$$$' : '$'}${name}\`` : 'an unnamed hole';
    const [before, after] = [olds, news].map((holes) =>
      holes.filter((hole) => hole.name === name).map((hole) => hole.node),
    ) as [Node[], Node[]];
    if (after.length > before.length && !matched.every(isEffectFree))
      return `The replacement evaluates ${label} more than once.`;
    const [place] = after;
    const active = matched.find(runsCode);
    if (active && after.length < before.length)
      return `The replacement drops ${label}, which may have effects.`;
    if (!place || node !== before[0]) continue;
    // Moving statements into or out of a block is what such a rule is for.
    if (active && !statement && isDeferred(node) !== isDeferred(place))
      return isDeferred(place)
        ? `The replacement may evaluate ${label} later or never.`
        : `The replacement always evaluates ${label}, which the old code may not.`;
    const code = active ?? matched.find((part) => !isEffectFree(part)) ?? matched[0];
    if (code) moves.push({ code, place });
  }
  return moves.some((first) => moves.some((second) => isReordered(first, second)))
    ? 'The replacement changes the order in which code runs.'
    : undefined;
}

/** Says so if a variable that the replacement brings in has a name that the code uses already. */
export function captureRisk(
  pattern: ParsedPattern,
  replacement: ParsedPattern,
  match: Match,
  target: Node,
): string | undefined {
  const known = new Set(pattern.bindings.map(({ name }) => name));
  const clash = replacement.bindings.find(({ name, node, kind }) => {
    if (known.has(name)) return false;
    const reach =
      kind === 'parameter' || scopeOf(node).parent
        ? replacement.holes
            .filter((hole) => kind === 'parameter' || scopeOf(hole.node) === scopeOf(node))
            .flatMap((hole) => match.captured(hole.name) ?? [])
        : [scopeOf(target)];
    return reach.some((range) => target.source.lexed.words.positionsOf(name, range).length > 0);
  });
  return clash && `The replacement binds \`${clash.name}\`, which this code uses already.`;
}
