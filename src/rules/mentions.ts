/** How a file uses an import, as far as that decides how to rename it. */
import type { PythonFile } from '../engine/api/file.js';
import { isImport, type ImportBinding } from '../semantics/bindings.js';
import { annotationOf, isFallback } from '../semantics/context.js';
import type { Node } from '../syntax/node.js';
import { quotedExpression } from '../syntax/quoted.js';
import { rootOf } from '../syntax/shapes.js';

/** Whether it is the text of a `Literal`, or the metadata of an `Annotated`. */
function isValue(node: Node): boolean {
  for (let part = node; part.parent; part = part.parent) {
    const head = part.parent.is('subscript') ? part.parent.children[0]?.text : undefined;
    if (part.parent.is('argument_list')) return true;
    if (part.index > 0 && /\bLiteral$/.test(head ?? '')) return true;
    if (part.index > 1 && /\bAnnotated$/.test(head ?? '')) return true;
  }
  return false;
}

/** The names and attribute chains in a quoted annotation. */
export function namesInAnnotation(string: Node): Node[] {
  const quoted = annotationOf(string) && !isValue(string) ? quotedExpression(string) : undefined;
  return (quoted?.descendants() ?? []).filter(
    (node) =>
      node.is('identifier', 'attribute') && !['attribute', 'name'].includes(node.field ?? ''),
  );
}

export function quotedUsesOf(name: string, { source }: PythonFile): Node[] {
  return source.lexed.strings
    .filter((range) => source.slice(range).includes(name))
    .flatMap(({ start }) => source.nodeAt(start).parent ?? [])
    .flatMap(namesInAnnotation)
    .filter(({ text }) => text === name);
}

/** Whether a use goes through `module`, as `a.b.c()` goes through `a.b`. */
export function spellsOut(use: Node, module: string): boolean {
  let chain = use;
  while (chain.parent?.is('attribute')) chain = chain.parent;
  return `${chain.text.replace(/[\s\\]/g, '')}.`.startsWith(`${module}.`);
}

/** Of `import a.b` and `import a.c`, the one that the whole chain around a node needs. */
export function importBehind(node: Node, file: PythonFile): ImportBinding | undefined {
  const any = file.names.importOf(node);
  if (!any || any.imported.isFrom || any.imported.isAliased) return any;
  const [deepest] = file.scopes
    .lookup(any.name, rootOf(node))
    .bindings.filter(isImport)
    .filter(({ imported }) => spellsOut(node, imported.module))
    .sort((a, b) => b.imported.module.length - a.imported.module.length);
  return deepest ?? any;
}

/** Whether some use must keep its spelling, as in `case Old():`, in `f"{old=}"`, or after `old = ...`. */
export function hasFixedUse(binding: ImportBinding, file: PythonFile): boolean {
  return file.once(binding, () =>
    file.scopes
      .usesOf(binding)
      .some(
        (use) =>
          use.parent?.is('dotted_name') ||
          use.ancestor('interpolation')?.token('=') ||
          isFallback(use) ||
          file.qualifiedName(use) !== binding.imported.qualified,
      ),
  );
}
