import type { RewriteSummary } from '../engine/catalogue.js';
import type { ChangeKey, Targets } from '../engine/record/result.js';
import type { Rule } from '../rules/rule.js';
import type { ProjectTargets } from '../targets/target-version.js';

/** Everything that a file's result depends on, apart from what is the file's own. */
export interface CleanerSettings {
  targets: Targets;
  builtIn: string[];
  rules: Rule[];
  unsafe: string[];
  lineLength?: number;
}

export interface SelectedRewrite extends RewriteSummary {
  requires?: Record<string, string>;
  onRequest?: boolean;
}

/** All that bears on the files that share a config and a project. */
export interface FolderSettings {
  settings: CleanerSettings;
  targets: ProjectTargets;
  /** What the config and the flags leave on, whether or not the targets allow it. */
  selected: SelectedRewrite[];
  kept: Map<string, ChangeKey[]>;
}
