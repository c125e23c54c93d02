/** What well-known packages do on import, and how people import them. */

const LOADED_WITH_PACKAGE =
  /^(os\.path|numpy\.(exceptions|char|rec|lib(\.(npyio|array_utils))?)|pandas\.(testing|arrays|errors))$/;

const ALIASES = new Map([
  ['numpy', 'np'],
  ['pandas', 'pd'],
]);

const SPARE_ALIASES = new Map([['datetime.timezone', 'dt_timezone']]);

/** Whether importing the package alone makes this module of it usable. */
export function loadsWithPackage(module: string): boolean {
  return LOADED_WITH_PACKAGE.test(module);
}

export function customaryAlias(module: string): string | undefined {
  return ALIASES.get(module);
}

/** The name for a member whose own name, and its module's, mean something else in a file. */
export function spareAlias(qualified: string): string | undefined {
  return SPARE_ALIASES.get(qualified);
}
