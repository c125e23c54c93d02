/** A metaclass is handed the bases as they are written, so it can tell `(object,)` from none. */
import { argumentsOf, type Node, type PythonFile } from '../../src/engine/api/index.js';

const BUILDERS = ['__new__', '__init__', '__prepare__'];

/** Whether the bases are only looped over, or handed to the metaclass's own base. */
function passesBasesOn(method: Node | undefined, file: PythonFile): boolean {
  const parameters = method?.get('parameters')?.children.slice(0, 3) ?? [];
  const taker = parameters.find(({ text }) => text.startsWith('*')) ?? parameters[2];
  const name = /\w+/.exec(taker?.text ?? '')?.[0];
  if (!method || !name) return false;
  return file.scopes
    .bindingsIn(method, name)
    .flatMap((binding) => file.scopes.usesOf(binding))
    .every(({ parent }) => {
      const list = parent?.is('list_splat') ? parent.parent : parent;
      const callee = list?.is('argument_list') ? list.parent?.get('function') : undefined;
      return (
        parent?.is('for_statement', 'for_in_clause') ||
        BUILDERS.includes(callee?.get('attribute')?.text ?? '')
      );
    });
}

export function ignoresObjectBase(metaclass: Node, file: PythonFile): boolean {
  if (file.isStub || file.refersTo(metaclass, 'builtins.type', 'abc.ABCMeta')) return true;
  const definition = file.valueOf(metaclass);
  if (!definition?.is('class_definition') || definition.end > metaclass.start) return false;
  return (
    file.source.nodesOfWord('object', definition).length === 0 &&
    argumentsOf(definition).all.every((base) => ignoresObjectBase(base, file)) &&
    BUILDERS.flatMap((name) => file.scopes.bindingsIn(definition, name)).every(({ value }) =>
      passesBasesOn(value, file),
    )
  );
}
