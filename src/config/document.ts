export type KeyPath = readonly (string | number)[];

/** A config's text, parsed but not yet checked. */
export interface ConfigDocument {
  data: unknown;
  /** The line of the key, or of the nearest key around it. */
  lineOf(path: KeyPath): number | undefined;
  /** The text with these items at the end of a top-level list; undefined if its layout defeats that. */
  append(key: string, items: readonly ListItem[]): string | undefined;
}

export type ListItem = string | Record<string, string | undefined>;

/** Any other number stands for its own digits, so that an unquoted 3.10 is not 3.1. */
export function holdsNumber(path: KeyPath): boolean {
  return ['version', 'pull-request.max-files'].includes(path.join('.'));
}
