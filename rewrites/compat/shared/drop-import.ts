import {
  contains,
  describePlace,
  removeElement,
  safe,
  scopeOf,
  unsafe,
  withRisk,
  type Binding,
  type Finding,
  type ImportBinding,
  type PythonFile,
} from '../../../src/engine/api/index.js';

const GIVES_BUILTINS = /^(builtins|io|future\.builtins(\.\w+)?|(.*\.)?six(\.moves)?)$/;

function isSameBuiltin({ imported }: Binding): boolean {
  return imported !== undefined && !imported.isAliased && GIVES_BUILTINS.test(imported.module);
}

/** Whether the name would mean something else without the import, which then is there to undo that. */
function overridesAnother(binding: ImportBinding, file: PythonFile): boolean {
  const { name, node } = binding;
  const isLocal = scopeOf(node) !== file.source.root;
  const isInReach = (other: Binding): boolean =>
    other.kind === 'parameter' ? isLocal : contains(scopeOf(other.node), node);
  return (
    file.scopes
      .allBindings(name)
      .some((other) => other !== binding && !isSameBuiltin(other) && isInReach(other)) ||
    file.scopes.starImports.some(
      ({ module, statement }) =>
        (isLocal || statement.start < node.start) && !GIVES_BUILTINS.test(module),
    )
  );
}

/** Removes the import of a builtin under its own name. */
export function dropBuiltinImport(binding: ImportBinding, file: PythonFile): Finding | undefined {
  const { name } = binding;
  const { text } = file.source;
  // A file that replaces the builtin imports it to keep the original.
  const isPatched = new RegExp(`builtins(__)?(\\.${name} *=[^=]|, *['"]${name}['"])`).test(text);
  const finding =
    isPatched || overridesAnother(binding, file) ? undefined : dropImport(binding, file);
  if (!finding || file.scopes.usesOf(binding).length === 0) return finding;
  const patch = file.repository.patchOf(`builtins.${name}`, true);
  return withRisk(
    finding,
    patch &&
      `${describePlace(patch.place)} replaces the builtin \`${name}\`, which would then catch this module's uses too.`,
  );
}

/** Removes an import that the file itself does not need, unless another is known to. */
export function dropImport(binding: ImportBinding, file: PythonFile): Finding | undefined {
  const { name, node, imported } = binding;
  const { text } = file.source;
  if (file.scopes.allBindings(name).some((other) => other.node.ancestor('delete_statement')))
    return undefined;
  const removal = removeElement(imported.specifier);
  if (!file.isReExported(binding)) return safe(removal);
  const isTaken =
    file.repository.takerOf(name) !== undefined ||
    scopeOf(node).is('class_definition') ||
    (text.includes('__all__') && new RegExp(`['"]${name}['"]`).test(text));
  return isTaken ? undefined : unsafe(`Other code may import \`${name}\` from here.`, removal);
}
