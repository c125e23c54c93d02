/** What `append` copied from its first table to the result, and `concat` does not. */
import {
  describePlace,
  findMember,
  isNone,
  type Node,
  type Place,
  type PythonFile,
  type WordUse,
} from '../../../src/engine/api/index.js';
import { classesOf } from './values.js';

/** Their objects have `attrs` too. */
const OTHER_OWNERS = ['django', 'bs4', 'h5py', 'xarray', 'zarr'];

function setsAttrs({ action, next, owner = '' }: WordUse): boolean {
  const isWrite = action.startsWith('write') || next === 'update' || next === 'setdefault';
  return isWrite && owner !== 'self' && !owner.endsWith('widget');
}

function writerOfAttrs({ repository }: PythonFile): Place | undefined {
  const query = { word: 'attrs', kinds: ['member'] } as const;
  return (
    repository.usesOf({ ...query, alongside: ['pandas'] }).find(setsAttrs) ??
    repository.usesOf({ ...query, without: OTHER_OWNERS }).find(setsAttrs)
  )?.place;
}

/** Where a class that the table may have defines the member. */
function definerOf(
  member: string,
  table: Node,
  { repository, types }: PythonFile,
): Place | undefined {
  const classes = types
    .possibleTypesOf(table)
    .filter((type) => !isNone(type))
    .flatMap(({ name, definitions, isExact }) => {
      const bases = definitions.length > 0 ? [name] : classesOf(['DataFrame']);
      const heirs = isExact ? [] : bases.flatMap((base) => repository.overridersOf(base, member));
      return [...definitions, ...heirs];
    });
  return findMember(classes, member)?.place;
}

export function riskOfLostMetadata(table: Node, file: PythonFile): string | undefined {
  const writer = writerOfAttrs(file);
  if (writer)
    return `${describePlace(writer)} sets \`attrs\`, which \`append\` kept and \`concat\` may drop.`;
  for (const member of ['_metadata', '__finalize__']) {
    const place = definerOf(member, table, file);
    if (place)
      return `${describePlace(place)} defines \`${member}\`, and \`concat\` may drop the attributes that \`append\` kept.`;
  }
  return undefined;
}
