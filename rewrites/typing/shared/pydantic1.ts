/** The newer spellings of a type that pydantic 1 reads differently, or not at all. */
import {
  decoratorsOf,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { usesVersion1 } from '../../pydantic/shared/models.js';
import { foreignCodeAt, ownerOf } from './builders.js';
import { neighboursOf, subscriptOf, typingName } from './forms.js';
import { readerOf, usesLibrary } from './readers.js';
import { isInSignature, isKept, type Site } from './sites.js';
import { variableNamesIn } from './type-variables.js';

/** Without arguments, pydantic 1 validates these aliases otherwise than their classes. */
const NEED_ALIAS = new Set([
  ...['ChainMap', 'Counter', 'DefaultDict', 'Hashable', 'Iterable', 'Mapping'],
  ...['MutableMapping', 'MutableSequence', 'OrderedDict', 'Sequence'],
]);
const VALIDATE_CALLS = ['fastapi', 'ninja', 'pydantic'];

/** Whether pydantic 1 may make a field of this type. Any file may use an alias in a model. */
function mayBeField(site: Site, file: PythonFile): boolean {
  if (!isKept(site, file)) return false;
  const mayBeOld = !file.supports({ pydantic: '2.0' });
  const isOld = (mayBeOld && usesLibrary('pydantic', file)) || usesVersion1(file);
  if (site.role === 'alias') return isOld;
  if (isInSignature(site))
    return isOld && VALIDATE_CALLS.includes(readerOf(site, file)?.library ?? '');
  const foreign = foreignCodeAt(site, file);
  const isModel = (mayBeOld ? /^pydantic\./ : /^pydantic\.v1\./).test(foreign?.qualified ?? '');
  if (isModel || !isOld) return isModel;
  // It also validates the fields of a dataclass, a NamedTuple or a TypedDict that a model holds.
  const owner = ownerOf(site);
  const isRecord =
    owner?.is('class_definition') === true &&
    (owner.get('superclasses') !== undefined || decoratorsOf(owner).length > 0) &&
    file.repository.usesOf({ word: owner.get('name')?.text ?? '', kinds: ['name'] }).length > 0;
  return foreign !== undefined || isRecord;
}

/** pydantic 1 drops a field whose default is a class, unless it sees that the field holds classes. */
function mayDefaultToClass(site: Site): boolean {
  const value = site.root.parent?.get(isInSignature(site) ? 'value' : 'right');
  return value !== undefined && !unwrapped(value).is('none', 'ellipsis', 'call');
}

/** For a union of these members that is written with `|`. */
export function riskOfGenericUnion(
  members: readonly Node[],
  site: Site,
  file: PythonFile,
): string | undefined {
  if (file.supports({ pydantic: '1.10.5' }) || isInSignature(site)) return undefined;
  // Only a generic model fills in type variables.
  const isGeneric = site.role === 'alias' || ownerOf(site)?.get('superclasses')?.token('subscript');
  if (!isGeneric || !mayBeField(site, file)) return undefined;
  // With a type variable as a member, `|` still makes a `typing.Union`.
  const isVariable = (member: Node): boolean => variableNamesIn([member], file).includes(member);
  return variableNamesIn(members, file).length > 0 && !members.some(isVariable)
    ? 'pydantic fills in a type variable within a `|` union only from version 1.10.5.'
    : undefined;
}

/** For putting a class in the place of its alias. */
export function riskOfClassInField(name: Node, site: Site, file: PythonFile): string | undefined {
  const subscript = subscriptOf(name);
  const alias = typingName(name, file) ?? '';
  const needsAlias = NEED_ALIAS.has(alias) || (alias === 'Type' && mayDefaultToClass(site));
  if (!subscript && needsAlias && mayBeField(site, file))
    return `pydantic 1 treats a bare \`${alias}\` differently from the class that it stands for.`;
  // The alias may be all that keeps its union a `typing.Union`.
  const type = subscript ?? name;
  const neighbours = neighboursOf(type);
  return neighbours.length > 0 ? riskOfGenericUnion([type, ...neighbours], site, file) : undefined;
}
