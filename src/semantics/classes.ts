/** The one walk of base classes. */
import { isRepositoryId, type ClassInfo, type ClassMember } from './repository.js';

export interface Lineage {
  /** The class and those of its ancestors that the repository defines, the nearest first. */
  definitions: ClassInfo[];
  /** The qualified names of those that it does not define. */
  classes: string[];
  /** A base could not be followed at all. */
  hasUnknownBase: boolean;
  /** Every base is known to the end, so the class inherits from nothing else. */
  isComplete: boolean;
}

/** Their own bases add nothing that a rewrite asks about. */
const ROOT_CLASS = /^(builtins\.\w+|abc\.ABC|typing(_extensions)?\.(Generic|Protocol))$/;

/** Takes the id of one of the repository's classes, or the qualified name of another. */
export function lineageOf(name: string, classInfo: (id: string) => ClassInfo | undefined): Lineage {
  const [definitions, classes]: [ClassInfo[], string[]] = [[], []];
  const seen = new Set<string>();
  let hasUnknownBase = false;
  // Right to left and reversed, so that a shared base comes after all that inherit from it.
  const visit = (each: string): void => {
    if (seen.has(each)) return;
    seen.add(each);
    if (!isRepositoryId(each)) return void classes.push(each);
    const info = classInfo(each);
    for (const base of info?.bases.toReversed() ?? []) {
      if (base.kind === 'class' || base.kind === 'external') visit(base.name);
      else hasUnknownBase = true;
    }
    if (info) definitions.push(info);
    else hasUnknownBase = true;
  };
  visit(name);
  return {
    definitions: definitions.reverse(),
    classes: classes.reverse(),
    hasUnknownBase,
    isComplete: !hasUnknownBase && classes.every((each) => ROOT_CLASS.test(each)),
  };
}

export function memberOf({ members }: ClassInfo, name: string): ClassMember | undefined {
  return Object.hasOwn(members, name) ? members[name] : undefined;
}

/** The nearest of these classes that defines the member. */
export function findMember(classes: readonly ClassInfo[], name: string): ClassMember | undefined {
  for (const info of classes) {
    const member = memberOf(info, name);
    if (member) return member;
  }
  return undefined;
}
