/** Small helpers for the checks of `memberVisitor`. */
import {
  renameMember,
  type Member,
  type MemberCheck,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

export function renameTo(to: string): MemberCheck {
  return (member, file) => renameMember(member, to, file);
}

/** The call's arguments without their keywords. Undefined if there is no call, or it has a splat. */
export function valuesPassed({ call, args }: Member): Node[] | undefined {
  if (!call || args.hasSplat) return undefined;
  return args.all.map((value) => (value.is('keyword_argument') && value.get('value')) || value);
}

/** Whether the method is taken from a class, so that its first argument is the instance. */
export function isUnbound({ receiver, classes }: Member, file: PythonFile): boolean {
  return (
    file.refersTo(receiver, ...classes) ||
    file.types
      .possibleTypesOf(receiver)
      .some(
        ({ kind, name }) => kind === 'class' || (kind === 'reference' && classes.includes(name)),
      )
  );
}
