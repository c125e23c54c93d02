/** Whether a statement that probes for a name works, or fails, on every supported Python. */
import {
  contains,
  isLiteral,
  scopeOf,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { isAlwaysAbsent, isAlwaysPresent, isModule } from './standard-imports.js';

/** A failure comes before anything else has happened. Undefined where Pythons differ, or may. */
export type Outcome = 'works' | 'ImportError' | 'NameError' | 'AttributeError' | undefined;

function ofImport(statement: Node, file: PythonFile): Outcome {
  const names = file.scopes
    .importsOf(statement)
    .map(({ imported }) => (imported.isFrom ? imported.qualified : imported.module));
  const [first] = names;
  if (!first) return undefined;
  // Anything before the failing name would run, and stay bound.
  if (isAlwaysAbsent(first)) return 'ImportError';
  return names.every((name) => isAlwaysPresent(name, file)) ? 'works' : undefined;
}

/** Whether Python looks the name up in the builtins, since the file binds it only from here on. */
function fallsToBuiltins(name: Node, file: PythonFile): boolean {
  const { scope, bindings } = file.scopes.lookup(name.text, name);
  const attempt = name.ancestor('try_statement') ?? name;
  const isLater = (node: Node): boolean =>
    scopeOf(node) === scope && (contains(attempt, node) || node.start > attempt.end);
  const runsOnce = !scopeOf(name).parent && !name.ancestor('for_statement', 'while_statement');
  return (
    file.scopes.starImports.length === 0 && bindings.every(({ node }) => runsOnce && isLater(node))
  );
}

function ofName(name: Node, file: PythonFile): Outcome {
  if (file.names.soleBinding(name)?.kind === 'parameter') return 'works';
  const builtin = `builtins.${name.text}`;
  if (!fallsToBuiltins(name, file)) {
    const imported = file.names.importOf(name)?.imported.qualified;
    return imported && isAlwaysPresent(imported, file) ? 'works' : undefined;
  }
  if (isAlwaysAbsent(builtin)) return 'NameError';
  return isAlwaysPresent(builtin, file) ? 'works' : undefined;
}

/** A quick test that rules out the commonest owners, such as `self`. */
function mayBeStandard(owner: Node | undefined, file: PythonFile): boolean {
  if (!owner?.is('identifier') || file.scopes.mayBeImported(owner.text)) return true;
  const builtin = `builtins.${owner.text}`;
  return isAlwaysAbsent(builtin) || isAlwaysPresent(builtin, file);
}

function ofAttribute(node: Node, file: PythonFile): Outcome {
  if (!mayBeStandard(node.get('object'), file)) return undefined;
  const owner = ofExpression(node.get('object'), file);
  const name = file.qualifiedName(node);
  if (owner !== 'works' || !name) return owner === 'works' ? undefined : owner;
  if (isAlwaysAbsent(name)) return 'AttributeError';
  // A submodule is an attribute only once something has imported it.
  return isAlwaysPresent(name, file) && !isModule(name) ? 'works' : undefined;
}

function inTurn(parts: readonly (Node | undefined)[], file: PythonFile): Outcome {
  for (const part of parts) {
    const outcome = ofExpression(part, file);
    if (outcome !== 'works') return outcome;
  }
  return 'works';
}

function ofExpression(expression: Node | undefined, file: PythonFile): Outcome {
  if (!expression) return undefined;
  const node = unwrapped(expression);
  if (node.is('identifier')) return ofName(node, file);
  if (node.is('attribute')) return ofAttribute(node, file);
  if (node.is('tuple', 'expression_list', 'argument_list')) return inTurn(node.children, file);
  if (!node.is('call')) return isLiteral(node) ? 'works' : undefined;
  const beforeCall = inTurn(node.children, file);
  return beforeCall === 'works' ? undefined : beforeCall;
}

export function outcomeOf(statement: Node, file: PythonFile): Outcome {
  if (statement.is('import_statement', 'import_from_statement')) return ofImport(statement, file);
  if (!statement.is('expression_statement', 'return_statement')) return undefined;
  const [value] = statement.children;
  if (!value?.is('assignment')) return inTurn(statement.children, file);
  const outcome = ofExpression(value.get('right'), file);
  const isPlain = value.get('left')?.is('identifier') && !value.get('type');
  return outcome === 'works' && !isPlain ? undefined : outcome;
}
