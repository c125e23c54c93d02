import {
  findMember,
  type ClassMember,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

/** What the body of a model, or of one of its bases, binds to a name. */
export function attributeOfModel(
  model: Node | undefined,
  name: string,
  file: PythonFile,
): ClassMember | undefined {
  const [type, ...others] = file.types.possibleTypesOf(model);
  const member =
    type?.kind === 'class' && others.length === 0 ? findMember(type.definitions, name) : undefined;
  // A bare annotation, or an assignment to `self`, may stand for a backref.
  return member?.kind === 'function' || (member?.kind === 'variable' && member.value)
    ? member
    : undefined;
}
