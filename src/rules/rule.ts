/** A rewrite written as data: the form of `rewrites:` in a config, and of rewrites/<family>/*.yml. */

export type HoleKind =
  | 'name'
  | 'attribute'
  | 'call'
  | 'string'
  | 'bytes'
  | 'number'
  | 'literal'
  | 'list'
  | 'tuple'
  | 'set'
  | 'dict'
  | 'lambda'
  | 'comprehension';

export interface HoleCondition {
  kind?: HoleKind | HoleKind[];
  /** RE2 syntax, searched for in the hole's source text. */
  regex?: string;
  /** Qualified class names. Where the type is unknown the change is unsafe. */
  type?: string | string[];
}

/** The new name, alone or with conditions of its own. With no `to`, uses are listed as manual. */
export type Renamed =
  | string
  | {
      to?: string;
      requires?: Record<string, string>;
      gone?: string;
      unsafe?: string;
      advice?: string;
    };

export interface Pattern {
  match?: string;
  replace?: string;
  /** By hole name, with or without its `$`. */
  where?: Record<string, HoleCondition>;
  inside?: string | string[];
  'not-inside'?: string | string[];
  requires?: Record<string, string>;
  gone?: string;
  /** Makes the change unsafe, and says why. */
  unsafe?: string;
  /** Shown for a match with no `replace`, in place of `why`. */
  advice?: string;
}

export interface RuleExample {
  before: string;
  /** Absent when the rule must leave `before` alone. */
  after?: string;
  /** True when the rule must list `before` as manual. */
  listed?: boolean;
  path?: string;
}

export interface Rule extends Pattern {
  id: string;
  why: string;
  /** Globs; one that starts with `!` excludes. */
  paths?: string[];
  rename?: Record<string, Renamed>;
  'rename-method'?: Record<string, Renamed>;
  'rename-argument'?: Record<string, Record<string, Renamed>>;
  /** Alternatives, each with the rule's own `replace` and conditions unless it gives others. */
  any?: (string | Pattern)[];
  /** The modules behind the names in `replace`, where the last dot does not tell. */
  modules?: string[];
  /** Names in patterns that are the code's own variables rather than modules, such as `logger`. */
  variables?: string[];
  /** The class of what a function, method or attribute gives, by qualified name. */
  returns?: Record<string, string>;
  examples?: RuleExample[];
}
