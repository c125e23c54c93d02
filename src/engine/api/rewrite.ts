import type { ReturnTable } from '../../semantics/family.js';
import type { NodeKind } from '../../syntax/node-kinds.js';
import type { Node } from '../../syntax/node.js';
import type { PythonFile } from './file.js';
import type { Finding } from './finding.js';

/** What a rewrite looks at. A file in which none of it occurs is not even parsed. */
export interface Triggers {
  /**
   * Qualified names. `check` gets each name or attribute chain that reads one, through any alias,
   * except in a compatibility fallback.
   */
  names?: readonly string[];
  /** Qualified names. `check` gets each import statement that spells the first and last word of one. */
  imports?: readonly string[];
  /** `check` gets the `attribute` node of each `anything.name`. */
  attributes?: readonly string[];
  /** Names or keywords in code. `check` gets the word's own node, or see `nodes`. */
  words?: readonly string[];
  /** With `words`: one counts only where this matches from its start. It may look behind. */
  phrase?: RegExp;
  /** Tested on the source of each string literal. `check` gets the `string` node. */
  strings?: RegExp;
  /** Searched for in the whole text, which is slow beside `phrase`. `check` gets the node at the match, or see `nodes`. */
  text?: RegExp;
  /**
   * With `words` or `text`: `check` gets the nearest enclosing node of these types instead, once.
   * The search stops at a block, unless `module` is asked for.
   */
  nodes?: readonly NodeKind[];
  /** Words that must all occur in the file's code besides. */
  needs?: readonly string[];
  /** Packages, one of which the file must import, itself or through the repository's modules. */
  reaches?: readonly string[];
  /** For a visitor that only lists: it also gets what no edit may touch, in a fallback or in `f"{x=}"`. */
  everywhere?: boolean;
}

export interface Visitor {
  looksAt: Triggers;
  /** Describes changes and makes none. Of several findings, each stands or falls alone. */
  check(node: Node, file: PythonFile): Finding | readonly Finding[] | undefined;
}

export interface RewriteHeader {
  /** Also the name of its source file and of its page. */
  id: string;
  /** One sentence, for the pull request. */
  why: string;
  /**
   * By `python` or library name: a least version or a PEP 440 specifier. A built-in rewrite needs
   * Python 3 unless it says otherwise.
   */
  requires?: Readonly<Record<string, string>>;
  /** The version, of Python or of the family's library, that removes the old form. */
  gone?: string;
  /** For a matter of taste: it is neither applied nor listed unless its own id is asked for. */
  onRequest?: boolean;
  appliesTo?(path: string): boolean;
}

export interface Rewrite extends RewriteHeader {
  family: string;
  /** What a team's rule says that functions give. The built-in ones have theirs in family.ts. */
  returns?: ReturnTable;
  /** Built on first use, so that a rewrite that is off costs nothing. */
  visitors(): readonly Visitor[];
}

export type RewriteDefinition = Omit<Rewrite, 'family'>;

/** The family of users' own rules. */
export const CUSTOM_FAMILY = 'custom';

export function defineRewrite(
  definition: RewriteHeader & (Visitor | Pick<Rewrite, 'visitors'>),
): RewriteDefinition {
  let visitors: readonly Visitor[] | undefined;
  return {
    ...definition,
    requires: { python: '3.0', ...definition.requires },
    visitors: () => (visitors ??= 'visitors' in definition ? definition.visitors() : [definition]),
  };
}
