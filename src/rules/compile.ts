import { CUSTOM_FAMILY, type Rewrite, type Visitor } from '../engine/api/rewrite.js';
import { pathFilter } from '../files/globs.js';
import type { RuleBody } from './entries.js';
import { entriesOf } from './entries.js';
import { patternsOf, patternVisitor } from './pattern-visitor.js';
import { renameArgumentVisitors } from './rename-argument.js';
import { indirectVisitors } from './rename-indirect.js';
import { renameMethodVisitors } from './rename-method.js';
import { Renames } from './rename.js';
import type { Rule } from './rule.js';
import { Surroundings } from './surroundings.js';

/**
 * Lets a rewrite in TypeScript use tables and patterns too. A team's own rule (`isOwn`) also lists
 * methods of unknown receivers in files that never mention the library.
 */
export function ruleVisitors(rule: RuleBody, isOwn = false): Visitor[] {
  const surroundings = new Surroundings(rule);
  const renames = new Renames(entriesOf(rule.rename, rule), {
    isOwn,
    usesOnly: surroundings.matter,
  });
  const tables = [
    ...renames.visitors,
    ...(isOwn ? indirectVisitors(renames) : []),
    ...renameMethodVisitors(rule, isOwn),
    ...renameArgumentVisitors(rule, isOwn),
  ];
  return [
    ...tables.map((visitor) => surroundings.narrowed(visitor)),
    ...patternsOf(rule).map((pattern) => patternVisitor(pattern, rule, isOwn)),
  ];
}

export function compileRule(rule: Rule, family: string): Rewrite {
  const { id, why, gone, paths, returns } = rule;
  const isOwn = family === CUSTOM_FAMILY;
  let visitors: Visitor[] | undefined;
  let filter: ((path: string) => boolean) | undefined;
  return {
    id,
    family,
    why,
    gone,
    returns,
    requires: isOwn ? rule.requires : { python: '3.0', ...rule.requires },
    appliesTo: paths && ((path) => (filter ??= pathFilter(paths))(path)),
    visitors: () => (visitors ??= ruleVisitors({ ...rule, requires: undefined }, isOwn)),
  };
}
