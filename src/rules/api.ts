/** Lets a rewrite in TypeScript use the tables and patterns of YAML rules. */
export { ruleVisitors } from './compile.js';
export type { RuleBody } from './entries.js';
