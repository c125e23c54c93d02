import type { Node } from '../../syntax/node.js';
import { isImport, type ImportBinding } from '../bindings.js';
import { isFallback } from '../context.js';
import { isReExported, isUsedInText, type ExportContext } from '../exports.js';
import type { Scopes } from '../scopes.js';

function chainFrom(root: Node): string {
  let chain = root;
  while (chain.parent?.is('attribute')) chain = chain.parent;
  return `${chain.text.replace(/[\s\\]/g, '')}.`;
}

/** Whether a use of a name depends on this import of it. `os.getcwd` does not need `import os.path`. */
export function reliesOn(use: Node, binding: ImportBinding, scopes: Scopes): boolean {
  const depth = ({ imported }: ImportBinding): number => {
    if (imported.isFrom || imported.isAliased) return Infinity;
    return chainFrom(use).startsWith(`${imported.module}.`) ? imported.module.length : 0;
  };
  const rivals = scopes
    .lookup(binding.name, use)
    .bindings.filter(isImport)
    .filter(
      ({ imported }) =>
        imported.statement.parent === binding.imported.statement.parent &&
        imported.statement.end <= use.start,
    );
  // Passed around whole, a package may be asked for any of its modules.
  return !use.parent?.is('attribute') || rivals.every((rival) => depth(rival) <= depth(binding));
}

export function isRemovable(binding: ImportBinding, context: ExportContext): boolean {
  const { scopes } = context;
  const { name, imported } = binding;
  if (isFallback(imported.statement)) return false;
  // `del name` and `name += 1` need it bound, without counting as reads.
  if (
    scopes
      .allBindings(name)
      .some(
        ({ node }) => node.ancestor('delete_statement') ?? node.parent?.is('augmented_assignment'),
      )
  )
    return false;
  return (
    !scopes.usesOf(binding).some((use) => reliesOn(use, binding, scopes)) &&
    !isUsedInText(name, scopes.source) &&
    !isReExported(binding, context)
  );
}
