/** Questions about where a node stands, which several rewrites ask. */
import {
  contains,
  isBehindFeatureTest,
  manual,
  scopeOf,
  wrapped,
  type Finding,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

/** The attribute that is read from a value: `b` for the `a` of `a.b`. */
export function memberRead(value: Node): Node | undefined {
  const outer = wrapped(value);
  return outer.field === 'object' ? outer.parent?.get('attribute') : undefined;
}

/** Such as `a` or `self.a.b`, which ordinary code may read twice, or not at all. */
export function isDottedName(node: Node): boolean {
  const owner = node.is('attribute') ? node.get('object') : undefined;
  return owner ? isDottedName(owner) : node.is('identifier');
}

export function isInCoroutine(node: Node): boolean {
  const scope = scopeOf(node);
  if (scope.type.endsWith('_comprehension')) return isInCoroutine(scope);
  return scope.is('function_definition') && scope.token('async') !== undefined;
}

/** What the `except` clauses around a node name. */
export function caughtAround(node: Node): Node[] {
  const attempt = node.ancestor('try_statement', 'function_definition');
  const body = attempt?.is('try_statement') ? attempt.get('body') : undefined;
  if (!attempt || !body) return [];
  const caught = attempt.children
    .filter((clause) => clause.is('except_clause') && contains(body, node))
    .flatMap((clause) => clause.all('value'))
    .flatMap((value) => (value.is('as_pattern') ? value.children.slice(0, 1) : value))
    .flatMap((value) => (value.is('tuple', 'parenthesized_expression') ? value.children : value));
  return [...caught, ...caughtAround(attempt)];
}

/** Code that checks a version first already knows. */
export function manualUnlessGuarded(node: Node, advice: string): Finding | undefined {
  return isBehindFeatureTest(node) ? undefined : manual(advice);
}

export function mentions(file: PythonFile, ...words: string[]): boolean {
  return words.some((word) => file.source.lexed.words.has(word));
}

export function lastName(qualified: string | undefined): string {
  return qualified?.split('.').at(-1) ?? '';
}

export function within(module: string, names: string): string[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => `${module}.${name}`);
}
