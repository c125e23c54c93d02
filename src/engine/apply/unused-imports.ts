/** The imports from which our own edits took uses away. */
import { isImport, type ImportBinding } from '../../semantics/bindings.js';
import { annotationOf } from '../../semantics/context.js';
import { isRemovable, reliesOn } from '../../semantics/imports/unused.js';
import { isStandardModule } from '../../semantics/standard-names.js';
import type { Node } from '../../syntax/node.js';
import { quotedExpression } from '../../syntax/quoted.js';
import { rangeAt, rangesIn, type Range } from '../../syntax/range.js';
import type { PythonFile } from '../api/file.js';
import type { PlannedFix } from './planned-fix.js';
import type { Applied } from './step.js';

export interface UnusedImport {
  binding: ImportBinding;
  /** The fixes that took its uses away, or that imported the name from elsewhere. */
  causes: PlannedFix[];
  isSuperseded: boolean;
  isUnused: boolean;
}

/** A quoted annotation uses names too. */
function importsQuotedIn(range: Range, { source, scopes }: PythonFile): ImportBinding[] {
  const strings = source.lexed.strings;
  const around = rangeAt(strings, range.start);
  return [...(around ? [around] : []), ...rangesIn(strings, range)].flatMap(({ start, end }) => {
    const string = source.nodeAt(start);
    const text = source.text.slice(Math.max(start, range.start), Math.min(end, range.end));
    const names = text.match(/(?<![\w.])[^\W\d]\w*/g) ?? [];
    // Elsewhere, as in `cast("List[int]", x)`, an edit within the quotes shows that they hold code.
    const literal = string.parent;
    const isEditedCode =
      start < range.start && range.end < end && literal && quotedExpression(literal);
    return annotationOf(string) || isEditedCode
      ? names.flatMap((name) => scopes.lookup(name, string).bindings.filter(isImport))
      : [];
  });
}

function importsUsedIn(range: Range, { source, scopes }: PythonFile): ImportBinding[] {
  return source.lexed.words.wordsIn(range).flatMap(({ word, start }) => {
    const use = scopes.mayBeImported(word) ? source.nodeAt(start) : undefined;
    if (!use || scopes.roleOf(use) !== 'reference') return [];
    return scopes
      .lookup(word, use)
      .bindings.filter(isImport)
      .filter((binding) => reliesOn(use, binding, scopes));
  });
}

function deadRangesOf({ texts, statements }: PlannedFix): Range[] {
  return [
    ...texts.filter(({ dead }) => dead),
    ...statements.flatMap(({ node, dead }) => (dead ? node : [])),
  ];
}

/** An import that only dead code used still ran. What it registered or configured may be needed. */
function mayHaveEffects(
  { imported }: ImportBinding,
  { repository, scopes, libraries, names }: PythonFile,
): boolean {
  const { module, isFrom, specifier } = imported;
  // After `import shop`, the file may read `shop.legacy` because this import has loaded that.
  const [root = '', submodule] = module.split('.');
  const isRead = (name: Node): boolean =>
    name.field === 'attribute' && names.qualifiedName(name.parent) === `${root}.${submodule}`;
  const isLoadedOtherwise = scopes.imports.some(
    (other) => other.imported !== imported && other.imported.module === module,
  );
  if (submodule && !isLoadedOtherwise && scopes.source.nodesOfWord(submodule).some(isRead))
    return true;
  if (isStandardModule(module) || libraries.knows(module)) return false;
  const member = isFrom ? (specifier.get('name') ?? specifier).text : undefined;
  if (repository.definitionOf(module).kind !== 'external')
    return repository.effectOfImport(module, member) !== undefined;
  // Of an outside package, only an import of the whole module is commonly there for its effects.
  return !isFrom && !isLoadedOtherwise;
}

export function unusedImportsAfter(
  { fixes, splice, after }: Applied,
  before: PythonFile,
): UnusedImport[] {
  const suspects = new Map<ImportBinding, Omit<UnusedImport, 'binding' | 'isUnused'>>();
  const note = (binding: ImportBinding, fix: PlannedFix, isSuperseded: boolean): void => {
    const suspect = suspects.get(binding) ?? { causes: [], isSuperseded };
    suspect.causes.push(fix);
    suspects.set(binding, { ...suspect, isSuperseded: isSuperseded || suspect.isSuperseded });
  };
  const servedDeadCode = new Set(
    fixes.flatMap(deadRangesOf).flatMap((range) => importsUsedIn(range, before)),
  );
  for (const fix of fixes) {
    for (const binding of fix.superseded) note(binding, fix, true);
    for (const range of fix.touched)
      for (const binding of [...importsUsedIn(range, before), ...importsQuotedIn(range, before)])
        note(binding, fix, false);
  }
  // An emptied `if TYPE_CHECKING:` is removed by the layout rather than by any one fix.
  for (const edit of splice.edits.filter((edit) =>
    before.source.slice(edit).includes('TYPE_CHECKING'),
  )) {
    for (const binding of importsUsedIn(edit, before)) note(binding, fixes[0] as PlannedFix, false);
  }
  return [...suspects].flatMap(([old, suspect]) => {
    const binding = after.scopes.roleOf(after.source.nodeAt(splice.forward(old.node).start));
    if (typeof binding === 'string' || !isImport(binding) || binding.name !== old.name) return [];
    return {
      binding,
      ...suspect,
      isUnused:
        isRemovable(binding, after) && !(servedDeadCode.has(old) && mayHaveEffects(binding, after)),
    };
  });
}
