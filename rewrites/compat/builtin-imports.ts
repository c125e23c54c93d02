import {
  defineRewrite,
  isFallback,
  isStringStatement,
  moduleOfImport,
  removeStatement,
  safe,
  type Node,
} from '../../src/engine/api/index.js';
import { dropBuiltinImport } from './shared/drop-import.js';

/** The builtins that python-future replaces in Python 2, and those often imported beside them. */
const NAMES =
  'ascii|bool|bytes|chr|dict|filter|float|hex|input|int|isinstance|len|list|map|max|min|next|object|oct|open|pow|print|range|round|set|str|super|tuple|zip';
const MODULE = String.raw`(future\.)?builtins|future\.builtins\.(misc|iterators)`;
const BUILTIN = new RegExp(`^(io\\.open|(${MODULE})\\.(${NAMES}))$`);

/** Whether nothing above a statement can have hidden a builtin. */
function opensModule(statement: Node): boolean {
  const above =
    statement.parent?.is('module') && statement.parent.children.slice(0, statement.index);
  return (
    !!above &&
    above.every(
      (node) =>
        isStringStatement(node) ||
        (node.is('import_statement') && !node.text.includes(' as ')) ||
        /^(__future__|future|builtins)$/.test(moduleOfImport(node)) ||
        /^standard_library\.install_\w+\(\)$/.test(node.text),
    )
  );
}

export default defineRewrite({
  id: 'builtin-imports',
  why: 'Builtins need no import in Python 3.',
  requires: { python: '3.4' },
  looksAt: {
    words: ['from'],
    phrase: /from +((future\.)?builtins\b|io +import\b[\w\s,(\\]*?\bopen\b)/,
    nodes: ['import_from_statement'],
  },
  check(statement, file) {
    if (isFallback(statement)) return undefined;
    if (statement.token('wildcard_import')) {
      const isIdle =
        /^(future\.)?builtins$/.test(moduleOfImport(statement)) && opensModule(statement);
      return isIdle ? safe(removeStatement(statement)) : undefined;
    }
    return file.scopes.importsOf(statement).flatMap((binding) => {
      const { qualified, isAliased, specifier } = binding.imported;
      const finding = !isAliased && BUILTIN.test(qualified) && dropBuiltinImport(binding, file);
      return finding ? { ...finding, at: specifier } : [];
    });
  },
});
