/** What the rest of the repository may say against rewriting a member of a value. Each gives a sentence for a notice. */
import { isTestFile } from '../../index/corpus.js';
import type { Patch } from '../../index/mocks.js';
import { memberOf } from '../../semantics/classes.js';
import {
  describePlace,
  isRepositoryId,
  type ClassInfo,
  type ClassMember,
  type Place,
} from '../../semantics/repository.js';
import { isNone, type ValueType } from '../../semantics/types/value.js';
import type { Node } from '../../syntax/node.js';
import { callOf, unwrapped } from '../../syntax/shapes.js';
import type { PythonFile } from './file.js';

export function describePatch({ place, isAssignment }: Patch, name: string): string {
  const shown = name.replace(/^.*:|^\*\./, '');
  return isAssignment
    ? `${describePlace(place)} assigns to \`${shown}\`, so it may not be what it seems here.`
    : `${describePlace(place)} mocks \`${shown}\`, and may expect the old form.`;
}

/** `a`, `a.b` and `a.b.c` for `a.b.c`. */
function prefixesOf(name: string): string[] {
  return name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'));
}

/** The keys by which `patchOf` knows a dotted name: as this module spells it, and as it is qualified. */
export function patchKeysOf(name: Node, file: PythonFile): string[] {
  const spelled = prefixesOf(name.text);
  const isGlobal = !file.scopes.lookup(spelled[0] ?? '', name).scope.parent;
  return [
    ...(isGlobal ? spelled.flatMap((each) => [`${file.path}:${each}`, `*:${each}`]) : []),
    ...prefixesOf(file.qualifiedName(name) ?? '').slice(1),
  ];
}

export function riskOfPatches(keys: readonly string[], file: PythonFile): string | undefined {
  for (const key of new Set(keys)) {
    const patch = file.repository.patchOf(key);
    if (patch) return describePatch(patch, key);
  }
  return undefined;
}

function overridersOf(
  type: ValueType,
  member: string,
  classes: readonly string[],
  file: PythonFile,
): ClassInfo[] {
  const { repository } = file;
  // Of a value that only convention settles, any class with such a member may be the class.
  if (type.kind === 'unknown') return repository.definersOf(member);
  if (type.isExact && type.kind !== 'reference') return [];
  // `super()` goes on to the other bases of a subclass, and never to the subclass itself.
  if (type.isSuper)
    return repository
      .overridersOf(type.name, member)
      .filter(
        ({ id }) => !repository.lineageOf(id).definitions.some((each) => each.id === type.name),
      );
  if (type.kind === 'reference') return [];
  const isDeclaredOnly = !isRepositoryId(type.name) && classes.includes(type.name);
  // A library has several names for one class, and subclasses of its own.
  const known = (isDeclaredOnly ? classes : [type.name]).flatMap((name) =>
    repository.overridersOf(name, member),
  );
  return known.length > 0 ? known : repository.looseOverridersOf(member);
}

/** Whether the value may be of a subclass that has its own member of this name. */
export function riskOfOverride(
  receiver: Node,
  member: string,
  classes: readonly string[],
  file: PythonFile,
  isOverride: (member: ClassMember) => boolean = () => true,
): string | undefined {
  const [found] = file.types
    .possibleTypesOf(receiver)
    .flatMap((type) => (isNone(type) ? [] : overridersOf(type, member, classes, file)))
    .flatMap((info) => memberOf(info, member) ?? [])
    .filter(isOverride);
  return (
    found &&
    `${describePlace(found.place)} overrides \`${member}\`, and this code may be using that one.`
  );
}

/** Whether code gives single objects, or a class, a method of this name. One that sets it on `self` makes an override. */
export function riskOfStore(
  receiver: Node,
  member: string,
  { repository, scopes, source, path }: PythonFile,
): string | undefined {
  const use = receiver.parent;
  const own = scopes
    .attributeStores(member)
    .find((each) => each.get('object')?.text !== 'self' && each !== use);
  const elsewhere = (): Place | undefined =>
    repository
      .usesOf({ word: member, kinds: ['member'], actions: ['write'] })
      .find(
        ({ owner, value = '', place }) =>
          owner !== 'self' && /^\w/.test(value) && !isTestFile(place.path) && place.path !== path,
      )?.place;
  const place = own
    ? { path, line: source.lines.numberAt(own.start) }
    : use && callOf(use)
      ? elsewhere()
      : undefined;
  return (
    place &&
    `${describePlace(place)} assigns to \`${member}\`, and this code may be using that one.`
  );
}

function calleeWord(receiver: Node): string | undefined {
  const callee = unwrapped(receiver).get('function');
  return (callee?.get('attribute') ?? callee)?.text;
}

/** Whether a test replaces the member, or the value, or what the value comes from, or passes a stand-in for it. */
export function riskOfMock(
  receiver: Node,
  member: string,
  classes: readonly string[],
  file: PythonFile,
): string | undefined {
  const { repository } = file;
  const types = file.types.possibleTypesOf(receiver).filter((type) => !isNone(type));
  const owners = types.flatMap(({ definitions, classes: outside }) => [
    ...definitions.map(({ id }) => id),
    ...outside,
  ]);
  const origins = types.flatMap((type) => type.origins ?? []);
  const names = [
    ...[...owners, ...classes].map((owner) => `${owner}.${member}`),
    ...origins.flatMap((origin) =>
      origin.startsWith('*') ? origin : [origin, `${origin}.${member}`],
    ),
  ];
  // A value that this very function makes cannot be swapped or patched from outside.
  const isLocal = types.every(
    ({ isExact, origins: from = [] }) => isExact && !from.some((origin) => origin.startsWith('*')),
  );
  const patched = riskOfPatches(isLocal ? names : [...names, `*.${member}`], file);
  if (patched) return patched;
  if (isLocal || types.every(({ variable, kind }) => variable === 'Self' || kind === 'reference'))
    return undefined;
  const setUp = repository.mockOf(member, calleeWord(receiver));
  if (setUp)
    return `${describePlace(setUp)} sets up or checks \`${member}\` on a mock, which may be passed in here.`;
  const isPassedIn = !unwrapped(receiver).is('call') && types.some(({ isDeclared }) => isDeclared);
  const [standIn] = isPassedIn ? repository.standInsFor(member) : [];
  return (
    standIn &&
    `${describePlace(standIn.place)} is a test's class with its own \`${member}\`, which may be passed in here.`
  );
}
