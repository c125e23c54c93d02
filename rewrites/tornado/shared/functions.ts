/** What the file shows of its own functions. */
import {
  decoratorsOf,
  scopeOf,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

export const COROUTINE = 'tornado.gen.coroutine';
export const GEN_TEST = 'tornado.testing.gen_test';

/** The qualified name behind `@name` or `@name(...)`. */
export function decoratorName(decorator: Node, file: PythonFile): string {
  return file.qualifiedName(decorator.get('function') ?? decorator) ?? '';
}

export function isDecoratedWith(definition: Node, name: string, file: PythonFile): boolean {
  return decoratorsOf(definition).some((decorator) => decoratorName(decorator, file) === name);
}

/** The function that a name decorates, bare or called, unless it is `async` already. */
export function decoratedFunction(name: Node): Node | undefined {
  const decorator = name.field === 'function' ? name.parent?.parent : name.parent;
  const definition = decorator?.is('decorator') ? decorator.parent?.get('definition') : undefined;
  return definition?.is('function_definition') && !definition.token('async')
    ? definition
    : undefined;
}

/** The statements or expressions that a keyword starts in a function, less those of nested scopes. */
export function ownNodes(keyword: string, definition: Node): Node[] {
  return definition.source
    .nodesOfWord(keyword, definition)
    .flatMap(({ parent }) => (parent && scopeOf(parent) === definition ? parent : []));
}

/** The last word of `name` or `owner.name`. */
export function lastWord(node: Node | undefined): string {
  const inner = node && unwrapped(node);
  return (inner?.get('attribute') ?? inner)?.text ?? '';
}
