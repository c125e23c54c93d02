import {
  defineRewrite,
  insertBefore,
  keepOnlyBlock,
  unsafe,
  type Node,
} from '../../src/engine/api/index.js';

/** `_typeshed` exists for type checkers alone. */
function canBeLazy(statement: Node): boolean {
  return (
    statement.is('import_statement', 'import_from_statement') &&
    !/^lazy\b|\b_typeshed\b/.test(statement.text) &&
    !statement.token('wildcard_import')
  );
}

export default defineRewrite({
  id: 'lazy-imports',
  why: 'A lazy import costs nothing until it is used, and its names exist at run time too.',
  requires: { python: '3.15' },
  looksAt: { names: ['typing.TYPE_CHECKING', 'typing_extensions.TYPE_CHECKING'] },
  check(node, file) {
    const guard = node.field === 'condition' ? node.parent : undefined;
    const block =
      guard?.is('if_statement') && !guard.get('alternative') ? guard.get('consequence') : undefined;
    if (!guard?.parent?.is('module') || !block?.children.every(canBeLazy) || file.isStub)
      return undefined;
    const names = block.children.flatMap((statement) => file.scopes.importsOf(statement));
    if (
      names.some(({ name }) =>
        file.scopes.bindingsIn(file.source.root, name).some(({ kind }) => kind !== 'import'),
      )
    )
      return undefined;
    return unsafe(
      'Code that reads annotations, or every name of this module, would now load these modules.',
      keepOnlyBlock(guard, block),
      ...block.children.map((statement) => insertBefore(statement, 'lazy ')),
    );
  },
});
