/** Members that the repository defines, which may stand in for a method of Django's that takes no argument. */
import { describePlace, type ClassMember, type PythonFile } from '../../../src/engine/api/index.js';

/** An authentication backend's `is_authenticated` takes a request, so it is not the one called. */
export function isPlainMethod({ kind, parameters = 0, decorators }: ClassMember): boolean {
  const isProperty = decorators.some(({ name = '' }) => name.endsWith('property'));
  return kind === 'function' && parameters <= 1 && !isProperty;
}

/** A flag, or the stored result of a call, cannot be called itself. */
export function mayBeCalled(member: ClassMember): boolean {
  if (member.kind === 'function') return isPlainMethod(member);
  const { name = '', isCall } = member.value ?? {};
  return !/^(True|False|None)$/.test(name) && !(isCall && /(^property|\.is_\w+)$/.test(name));
}

/** Where code gives an object a member of this name from outside, as middleware and tests do. */
export function riskOfAssignment(member: string, { repository }: PythonFile): string | undefined {
  const store = repository
    .usesOf({ word: member, kinds: ['member'], actions: ['write'] })
    .find(({ owner }) => owner !== 'self');
  return (
    store &&
    `${describePlace(store.place)} assigns to \`${member}\`, and this code may be using that one.`
  );
}
