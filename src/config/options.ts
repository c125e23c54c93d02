import type { Kept } from './schema.js';

/** A config from another repository. */
export interface SharedConfig {
  text: string;
  /** How messages name it, such as `acme/.github:.github/pycleaner.yml`. TOML if it ends in `.toml`. */
  source: string;
  /** Set when it is private and the result will be public: it is then used only if it says `public: true`. */
  confidential?: boolean;
}

export interface ConfigOptions {
  /** Fetches what `extends` names, when that is not a path. Undefined means that there is none. */
  loadExtended?: (name: string) => Promise<SharedConfig | undefined>;
  /** A name for `loadExtended`, used when the root has no config of its own. It need not exist. */
  fallback?: string;
  /** Lets symlinks, `-r` lines and `extends` paths lead out of the root. Only for the user's own files. */
  trusted?: boolean;
}

/** What reviewers decided. Paths are literal and start at the root. */
export interface Decisions {
  keep?: readonly Kept[];
  ignore?: readonly string[];
  exclude?: readonly string[];
  unsafe?: readonly string[];
}
