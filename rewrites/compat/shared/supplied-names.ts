/** The repository may supply a name or a module that Python lacks, or take away one that it has. */
import {
  describePlace,
  type Node,
  type Place,
  type PythonFile,
  type WordUse,
} from '../../../src/engine/api/index.js';
import { isAlwaysAbsent } from './standard-imports.js';

/** How far below a change of `sys.modules` the names in its arguments may stand. */
const MAX_ARGUMENT_LINES = 10;

function changesModules({ action, next = '', passedTo = '' }: WordUse): boolean {
  return (
    action === 'write-item' ||
    ['setdefault', 'update'].includes(next) ||
    passedTo.endsWith('patch.dict') ||
    passedTo.endsWith('.setitem')
  );
}

/** Where something is put into `sys.modules` under this name. A test hides a module with None. */
function entryInModules(module: string, { repository }: PythonFile): Place | undefined {
  const changes = repository
    .usesOf({ word: 'modules', kinds: ['member', 'string'], names: ['sys.modules'] })
    .filter(changesModules);
  const isNamed = ({ place, key, kind }: WordUse): boolean => {
    if (kind === 'member' && key !== undefined) return key === module;
    const word = module.split('.').at(-1) ?? '';
    return repository
      .usesOf({ word, kinds: ['string', 'keyword'], names: [module] })
      .some(({ place: { path, line = 0 } }) => {
        const distance = line - (place.line ?? 0);
        return path === place.path && distance >= 0 && distance <= MAX_ARGUMENT_LINES;
      });
  };
  return changes.find(isNamed)?.place;
}

/** Where a builtin or a module's member is set, as by `builtins.unicode = str`. */
function assignmentOf(qualified: string, { repository }: PythonFile): Place | undefined {
  const word = qualified.split('.').at(-1) ?? '';
  const isBuiltin = qualified === `builtins.${word}`;
  const names = isBuiltin
    ? [qualified, `__builtin__.${word}`, `__builtins__.${word}`]
    : [qualified];
  const use =
    repository.usesOf({ word, kinds: ['member'], actions: ['write'], names })[0] ??
    (isBuiltin
      ? repository
          .usesOf({ word: '__builtins__', actions: ['write-item'] })
          .find(({ key }) => key === word)
      : undefined);
  return use?.place ?? repository.patchOf(qualified)?.place;
}

/** Why the body of a `try` may not work or fail as it does on a plain Python. */
export function riskOfSuppliedName(body: Node, file: PythonFile): string | undefined {
  const imports = body.children.flatMap((statement) => file.scopes.importsOf(statement));
  for (const module of new Set(imports.map(({ imported }) => imported.module))) {
    const entry = entryInModules(module, file);
    if (entry)
      return `${describePlace(entry)} sets \`${module}\` in \`sys.modules\`, so the import may go the other way.`;
  }
  const read = (body.children[0]?.descendants() ?? [])
    .filter((node) => node.is('identifier', 'attribute') && node.field !== 'attribute')
    .map((node) => file.qualifiedName(node) ?? `builtins.${node.text}`);
  const names = imports.length > 0 ? imports.map(({ imported }) => imported.qualified) : read;
  for (const name of new Set(names.filter((each) => each.includes('.') && isAlwaysAbsent(each)))) {
    const place = assignmentOf(name, file);
    if (place) return `${describePlace(place)} supplies \`${name}\`, so the first side may work.`;
  }
  return undefined;
}
