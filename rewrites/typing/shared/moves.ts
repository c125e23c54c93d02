import type { Finding, Node, PythonFile, Visitor } from '../../../src/engine/api/index.js';
import { ruleVisitors } from '../../../src/rules/api.js';
import type { Allowed } from './respelling.js';

/** By old qualified name: the new one, and the least Python for the move. */
export type Moves = Readonly<Record<string, readonly [to: string, python: string]>>;

/** Entries for names that keep their spelling. */
export function moving(from: string, to: string, python: string, names: string): Moves {
  return Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [`${from}.${name}`, [`${to}.${name}`, python]]),
  );
}

/** The uses that a finding affects: the node itself, or all those of the imports that it moves. */
function usesBehind(finding: Finding, node: Node, file: PythonFile): Node[] {
  if (!node.is('import_statement', 'import_from_statement')) return [node];
  return file.scopes
    .importsOf(node)
    .filter(({ imported }) => !finding.at || finding.at === imported.specifier)
    .flatMap((binding) => file.scopes.usesOf(binding));
}

/** Renames as a table does, but lets each use of a name object to the move. */
export function moveVisitors(
  moves: Moves,
  judge: (use: Node, file: PythonFile) => Allowed | undefined,
  skips: (node: Node) => boolean = () => false,
): Visitor[] {
  const rename = Object.fromEntries(
    Object.entries(moves).map(([from, [to, python]]) => [from, { to, requires: { python } }]),
  );
  return ruleVisitors({ rename }).map((visitor) => ({
    looksAt: visitor.looksAt,
    check: (node, file) =>
      [(skips(node) ? undefined : visitor.check(node, file)) ?? []]
        .flat()
        .flatMap((finding): Finding | [] => {
          const verdicts = usesBehind(finding, node, file).map((use) => judge(use, file));
          if (verdicts.includes(undefined)) return [];
          const risk = verdicts.find((verdict) => verdict?.risk)?.risk;
          return risk ? { ...finding, level: 'unsafe', message: risk } : finding;
        }),
  }));
}
