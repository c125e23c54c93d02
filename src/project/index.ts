export { loadConfig } from '../config/load.js';
export type { ConfigOptions, Decisions, SharedConfig } from '../config/options.js';
export { recordDecisions } from '../config/record-decisions.js';
export type { Config } from '../config/schema.js';
export type { Catalogue } from '../engine/catalogue.js';
export { ConfigError } from '../files/config-error.js';
export { affectsTargets } from '../targets/file-names.js';
export { cleanProject } from './clean-project.js';
export { corpusAt } from './corpus.js';
