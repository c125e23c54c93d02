/** A metaclass is handed the bases as they are written, so it can tell `(object,)` from none. */
import {
  memberOf,
  type ClassInfo,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';

const STANDARD = ['builtins.type', 'abc.ABCMeta'];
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

function isIndifferent(info: ClassInfo, file: PythonFile): boolean {
  const definition = file.types.definitionOfClass(info.id);
  if (Object.keys(info.keywords).length > 0) return false;
  if (!definition) return BUILDERS.every((name) => !memberOf(info, name));
  return (
    file.source.nodesOfWord('object', definition).length === 0 &&
    BUILDERS.flatMap((name) => file.scopes.bindingsIn(definition, name)).every(({ value }) =>
      passesBasesOn(value, file),
    )
  );
}

export function ignoresObjectBase(metaclass: Node, file: PythonFile): boolean {
  if (file.isStub || file.refersTo(metaclass, ...STANDARD)) return true;
  return file.types
    .possibleTypesOf(metaclass)
    .every(
      ({ kind, hasUnknownBase, classes, definitions }) =>
        (kind === 'class' || kind === 'reference') &&
        !hasUnknownBase &&
        classes.every((name) => STANDARD.includes(name)) &&
        definitions.every((info) => isIndifferent(info, file)),
    );
}
