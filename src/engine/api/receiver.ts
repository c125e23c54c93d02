/** Whether a value is of the class that a rewrite means. */
import { findMember, type Lineage } from '../../semantics/classes.js';
import type { ClassInfo, ClassMember } from '../../semantics/repository.js';
import { isStandardModule } from '../../semantics/standard-names.js';
import { isNone, type ValueType } from '../../semantics/types/value.js';
import type { Node } from '../../syntax/node.js';
import type { PythonFile } from './file.js';

/** `unknown` means worth listing. */
export type Verdict = 'yes' | 'no' | 'unknown';

export interface Receivers {
  /** The class, and its well-known subclasses. */
  classes: readonly string[];
  /** The class itself counts too, as for a class method. By default only its instances do. */
  includesClass?: boolean;
  /** Packages with the same method names. In a file that uses one, a value of unknown class is left alone. */
  lookAlikes?: readonly string[];
  /** Whether convention settles a value whose class is unknown, as for Django's `request`. */
  isConventional?(value: Node, file: PythonFile): boolean;
  /** Whether a member of this name in one of the repository's classes could take the place of the library's. By default each could. */
  isOverride?(member: ClassMember): boolean;
  /**
   * Whether a value of unknown class is worth listing. By default it is in a file that names the library,
   * and for one of the family's `tellingMembers` in any file of a project that imports the library.
   */
  isTelling?(value: Node, file: PythonFile): boolean;
}

/** The members of builtin classes whose names libraries use too. */
const CONTAINER_MEMBER =
  /^(append|copy|count|extend|format|get|index|insert|items|join|keys|pop|replace|sort|split|update|values)$/;

function rootOf(name: string): string {
  return name.split('.', 1)[0] ?? '';
}

/** The repository's classes that come before those of the rewrite in a lineage. */
export function classesBelow(
  { definitions }: Lineage,
  classes: readonly string[],
  file: PythonFile,
): ClassInfo[] {
  const named = definitions.length > 0 ? classes.map((name) => file.classIdOf(name)) : [];
  const index = definitions.findIndex(({ id }) => named.includes(id));
  return index < 0 ? definitions : definitions.slice(0, index);
}

/** A mixin's `self` is whatever the classes that use the mixin are. */
function verdictOnMixin(
  type: ValueType,
  classes: readonly string[],
  file: PythonFile,
  member?: string,
): Verdict {
  const { repository } = file;
  const heirs = repository.subclassesOf(type.name).map(({ id }) => repository.lineageOf(id));
  const isInherited = ({ definitions: [own] }: Lineage): boolean =>
    heirs.some(({ definitions }) => definitions.slice(1).some(({ id }) => id === own?.id));
  const verdicts = heirs
    .filter((heir) => !heir.isComplete || !isInherited(heir))
    .map((heir) => file.inherits(heir, classes));
  // A library may offer a mixin that it does not use itself.
  if (heirs.length === 0 && member !== undefined) return 'unknown';
  if (verdicts.every((verdict) => verdict === false)) return 'no';
  return verdicts.every(Boolean) ? 'yes' : 'unknown';
}

function verdictOnType(
  type: ValueType,
  { classes, includesClass }: Receivers,
  file: PythonFile,
  member?: string,
): Verdict {
  const { kind, name, alias } = type;
  if (kind === 'unknown') return 'unknown';
  if (kind === 'function' || (kind === 'class' && !includesClass)) return 'no';
  if (kind === 'reference') {
    if (classes.includes(name)) return includesClass ? 'yes' : 'no';
    return name.endsWith(':') ||
      isStandardModule(name) ||
      classes.some((each) => each.startsWith(`${name}.`))
      ? 'no'
      : 'unknown';
  }
  const inherits = (alias !== undefined && classes.includes(alias)) || file.inherits(type, classes);
  if (inherits) return 'yes';
  if (inherits === false)
    return type.variable === 'Self' ? verdictOnMixin(type, classes, file, member) : 'no';
  // An outside class may inherit from the one that is meant, but not across libraries that the families know.
  const { libraries } = file;
  const isOwnStandard = type.definitions.length > 0 && classes.some(isStandardModule);
  const isUnrelated = (base: string): boolean =>
    isStandardModule(base)
      ? !isOwnStandard || classes.every((each) => rootOf(each) !== rootOf(base))
      : libraries.knows(base) &&
        classes.every((each) => libraries.knows(each) && !libraries.areRelated(each, base));
  return !type.hasUnknownBase && type.classes.every(isUnrelated) ? 'no' : 'unknown';
}

function isWorthListing(
  value: Node,
  receivers: Receivers,
  file: PythonFile,
  member?: string,
): boolean {
  const { classes, lookAlikes = [] } = receivers;
  const { words } = file.source.lexed;
  if (value.is('identifier') && file.names.importOf(value)?.imported.isFrom === false) return false;
  if (lookAlikes.some((name) => words.has(name))) return false;
  if (receivers.isTelling) return receivers.isTelling(value, file);
  if (
    value.text === 'self' ||
    classes.some((name) => name.startsWith('builtins.') || words.has(rootOf(name)))
  )
    return true;
  return (
    member !== undefined &&
    classes.some(
      (name) => file.libraries.isTelling(name, member) && file.repository.importerOf(rootOf(name)),
    )
  );
}

/** With `member`, an alternative that lacks it cannot be the receiver, and one that defines it itself is of another kind. */
export function verdictOn(
  value: Node,
  receivers: Receivers,
  file: PythonFile,
  member?: string,
): Verdict {
  const { classes, includesClass } = receivers;
  if (file.refersTo(value, ...classes)) return includesClass ? 'yes' : 'no';
  const all = file.types.possibleTypesOf(value);
  const isBuiltin = classes.some((name) => name.startsWith('builtins.'));
  const types = all.filter((type) => !isNone(type) || (isBuiltin && member === undefined));
  const defines = (type: ValueType): boolean =>
    member !== undefined && findMember(classesBelow(type, classes, file), member) !== undefined;
  if (types.some(defines)) return 'no';
  const judged = types.map((type) => ({
    type,
    verdict: verdictOnType(type, receivers, file, member),
  }));
  const lacksMember = (type: ValueType): boolean =>
    member !== undefined &&
    !isBuiltin &&
    type.isComplete &&
    (!CONTAINER_MEMBER.test(member) || type.classes.every((name) => name === 'builtins.object'));
  const hasMatch = judged.some(({ verdict }) => verdict !== 'no');
  const verdicts = judged
    .filter(({ type, verdict }) => verdict !== 'no' || !hasMatch || !lacksMember(type))
    .map(({ verdict }) => verdict);
  if (
    verdicts.length > 0 &&
    verdicts.every((verdict) => verdict === verdicts[0] && verdict !== 'unknown')
  )
    return verdicts[0] as Verdict;
  if (verdicts.includes('yes') && verdicts.includes('no')) return 'no';
  if (!verdicts.includes('no') && receivers.isConventional?.(value, file)) return 'yes';
  return isWorthListing(value, receivers, file, member) ? 'unknown' : 'no';
}

export function unknownReceiver(value: Node, classes: readonly string[]): string {
  const shown =
    value.text.length > 40 || /[\r\n`]/.test(value.text) ? 'the value' : `\`${value.text}\``;
  const name = classes[0]?.split('.').at(-1) ?? '';
  const article = /^([aeio]|nd)/i.test(name) ? 'an' : 'a';
  return `The code does not show that ${shown} is ${article} \`${name}\`.`;
}
