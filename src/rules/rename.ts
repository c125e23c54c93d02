/**
 * Renames and moves modules and their members. Where the bound name can stay, only the import
 * changes. Otherwise each use changes, and the engine swaps the imports.
 */
import { ref } from '../engine/api/code.js';
import { moveImport, removeElement, replace } from '../engine/api/edits.js';
import type { PythonFile } from '../engine/api/file.js';
import type { Finding } from '../engine/api/finding.js';
import type { Visitor } from '../engine/api/rewrite.js';
import { isImport, moduleOfImport, type ImportBinding } from '../semantics/bindings.js';
import { isFallback } from '../semantics/context.js';
import { isUsedInText } from '../semantics/exports.js';
import { dottedName, splitQualified } from '../semantics/imports/reference.js';
import { reliesOn } from '../semantics/imports/unused.js';
import { BUILTINS } from '../semantics/standard-names.js';
import type { Node } from '../syntax/node.js';
import { applies, changed, lastPart, listed, ownerOf, type Entry } from './entries.js';
import { hasFixedUse, importBehind, quotedUsesOf, spellsOut } from './mentions.js';

export const ASSIGNED = 'This file assigns to the old name, and other code may read that one.';

function qualify(name: string, from?: string): string {
  if (/[.:]/.test(name)) return name;
  if (BUILTINS.has(name)) return `builtins.${name}`;
  return from?.includes('.') && /^[A-Z]/.test(name) ? `${ownerOf(from)}.${name}` : name;
}

/** A builtin, or an attribute of a class, cannot be imported under the old name. */
function isImportable(to: string): boolean {
  const { module, member } = splitQualified(to);
  return module !== 'builtins' && !member.includes('.');
}

/** Whether the file gives the last word of a new name another meaning. */
function isTaken(to: string, { scopes }: PythonFile): boolean {
  const name = dottedName(to);
  return scopes.allBindings(lastPart(name)).some(({ imported }) => imported?.qualified !== name);
}

export class Renames {
  private readonly byName = new Map<string, Entry>();

  /** With `usesOnly` no import is redirected, since that would reach uses that the rule must spare. */
  constructor(
    entries: readonly Entry[],
    private readonly options: { isOwn: boolean; usesOnly: boolean },
  ) {
    for (const entry of entries) {
      const from = qualify(entry.from);
      this.byName.set(from, { ...entry, from, to: entry.to && qualify(entry.to, from) });
    }
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  get visitors(): Visitor[] {
    const { names } = this;
    if (names.length === 0) return [];
    const uses: Visitor = { looksAt: { names }, check: (node, file) => this.checkUse(node, file) };
    const imports: Visitor = {
      looksAt: { imports: names },
      check: (statement, file) => this.checkImport(statement, file),
    };
    return this.options.usesOnly ? [uses] : [uses, imports];
  }

  checkUse(node: Node, file: PythonFile): Finding | undefined {
    const entry = this.exact(file.qualifiedName(node), file);
    if (!entry || this.isPartOfLonger(node, file) || this.isAlreadyNew(node, entry, file))
      return undefined;
    const binding = importBehind(node, file);
    const isImportedItself =
      binding !== undefined &&
      (node.is('identifier') || this.covering(binding.imported.module, file) === entry);
    if (!entry.to)
      return (isImportedItself && !this.options.usesOnly) || this.isImportedInFallback(node, file)
        ? undefined
        : listed(entry, node);
    if (node.is('identifier') && this.keepsBoundName(node, entry.to, file)) return undefined;
    if (this.isImportedInFallback(node, file) && isImportedItself) return undefined;
    if (!binding || binding.imported.isFrom || !isImportedItself) {
      const code = this.mayBeSubmodule(node, entry, file)
        ? ref(`${entry.to}:`, 'from')
        : ref(entry.to);
      return changed(entry, [replace(node, code)], this.assignmentRisk(entry, file));
    }

    // `import old.sub` makes `old.sub` the module to import anew.
    let module = node;
    while (
      module.parent?.is('attribute') &&
      `${binding.imported.module}.`.startsWith(`${file.qualifiedName(module.parent)}.`)
    )
      module = module.parent;
    const to = this.renamed(file.qualifiedName(module) ?? '', entry);
    return { ...changed(entry, [replace(module, ref(`${to}:`))]), at: module };
  }

  private checkImport(statement: Node, file: PythonFile): Finding[] {
    if (isFallback(statement) || statement.text.startsWith('lazy')) return [];
    const bindings = file.scopes.importsOf(statement);
    const module = moduleOfImport(statement);
    const moduleName = statement.get('module_name');
    const entries = bindings.map(({ imported }) =>
      imported.isFrom ? this.exact(imported.qualified, file) : this.covering(imported.module, file),
    );
    const ofModule = moduleName && !entries.some(Boolean) ? this.covering(module, file) : undefined;
    if (moduleName && ofModule) {
      const finding = ofModule.to
        ? changed(ofModule, [replace(moduleName, this.renamed(module, ofModule))])
        : listed(ofModule, moduleName);
      return finding ? [finding] : [];
    }
    const together = moduleName && this.movedTogether(statement, bindings, entries, moduleName);
    return together
      ? [together]
      : bindings.flatMap(
          (binding, index) =>
            (entries[index] && this.checkSpecifier(binding, entries[index], file)) ?? [],
        );
  }

  /** Editing the module's name alone keeps the comments of a statement whose names all go one way. */
  private movedTogether(
    statement: Node,
    bindings: ImportBinding[],
    entries: (Entry | undefined)[],
    moduleName: Node,
  ): Finding | undefined {
    const [first] = entries;
    const { source } = statement;
    if (
      !first?.to ||
      !isImportable(first.to) ||
      source.commentsIn({ start: statement.start, end: source.lines.endOf(statement.end) })
        .length === 0
    )
      return undefined;
    const module = ownerOf(dottedName(first.to));
    const isUniform = entries.every(
      (entry, index) =>
        entry?.to &&
        dottedName(entry.to) ===
          `${module}.${lastPart(bindings[index]?.imported.qualified ?? '')}` &&
        entry.unsafe === first.unsafe,
    );
    return module && isUniform ? changed(first, [replace(moduleName, module)]) : undefined;
  }

  private checkSpecifier(
    binding: ImportBinding,
    entry: Entry,
    file: PythonFile,
  ): Finding | undefined {
    const { name, imported } = binding;
    const { specifier } = imported;
    if (!entry.to) return listed(entry, specifier);
    const located = (finding: Finding): Finding => ({ ...finding, at: specifier });
    const to = imported.isFrom ? entry.to : this.renamed(imported.module, entry);
    const isDotted = !imported.isFrom && !imported.isAliased && imported.module.includes('.');
    const isOffered =
      file.isReExported(binding) || isUsedInText(isDotted ? imported.module : name, file.source);
    const isUsed = this.isChangedThroughUses(binding, file);
    if (!isImportable(to)) {
      if (to === `builtins.${name}` || !isUsed)
        return isOffered ? undefined : located(changed(entry, [removeElement(specifier)]));
      return undefined;
    }
    if (this.keepsName(binding, to, file))
      return this.hasSpecificUse(binding, file)
        ? undefined
        : located(changed(entry, [moveImport(binding, to)]));
    if (isUsed) return undefined;
    if (isDotted && isOffered && !this.options.isOwn)
      return listed(entry, specifier, `Import \`${to}\` instead.`);
    if (!imported.isFrom && (isDotted || !isOffered)) {
      const isPresent = file.scopes.imports.some(
        ({ imported: other }) =>
          other.specifier.text === to &&
          !other.isFrom &&
          other.statement.parent === imported.statement.parent,
      );
      const risk = isOffered
        ? `Other code may reach \`${imported.module}\` through this import.`
        : undefined;
      return located(
        changed(entry, [isPresent ? removeElement(specifier) : replace(specifier, to)], risk),
      );
    }
    const isNewNameFree = !isOffered && !file.source.lexed.words.has(lastPart(dottedName(to)));
    return located(
      changed(entry, [moveImport(binding, to, isNewNameFree ? lastPart(dottedName(to)) : name)]),
    );
  }

  /** An `import a.b` that no use spells out may be there for its effects, so it is changed itself. */
  private isChangedThroughUses(binding: ImportBinding, file: PythonFile): boolean {
    const { isFrom, isAliased, module } = binding.imported;
    const uses = [
      ...file.scopes.usesOf(binding).filter((use) => reliesOn(use, binding, file.scopes)),
      ...(this.options.isOwn ? quotedUsesOf(binding.name, file) : []),
    ];
    return uses.some((use) => isFrom || isAliased || spellsOut(use, module));
  }

  private keepsName(binding: ImportBinding, to: string, file: PythonFile): boolean {
    const { name, imported } = binding;
    if (!isImportable(to)) return to === `builtins.${name}`;
    if (imported.isAliased) return true;
    if (!imported.isFrom && imported.module.includes('.')) return false;
    if (lastPart(dottedName(to)) === name) return true;
    const isShared = file.scopes
      .allBindings(name)
      .some(
        ({ imported: other }) => other?.isFrom === false && other.module.startsWith(`${name}.`),
      );
    return this.options.isOwn && !isShared && (isTaken(to, file) || hasFixedUse(binding, file));
  }

  /** `from a import b` works for a module and for a value, while `import a` may not load `a.b`. */
  private mayBeSubmodule(node: Node, { from, to = '' }: Entry, file: PythonFile): boolean {
    return (
      this.options.isOwn &&
      node.field === 'object' &&
      /^[\w.]+\.[a-z_]\w*$/.test(to) &&
      isImportable(to) &&
      !isTaken(to, file) &&
      (node.is('identifier') || ownerOf(to) !== ownerOf(from))
    );
  }

  private assignmentRisk({ from }: Entry, file: PythonFile): string | undefined {
    const stores = this.options.isOwn ? file.scopes.attributeStores(lastPart(from)) : [];
    return stores.some((store) => file.refersTo(store, from)) ? ASSIGNED : undefined;
  }

  private keepsBoundName(node: Node, to: string, file: PythonFile): boolean {
    if (this.options.usesOnly) return false;
    return file.scopes
      .lookup(node.text, node)
      .bindings.some((binding) => isImport(binding) && this.keepsName(binding, to, file));
  }

  private isAlreadyNew(node: Node, { to = '' }: Entry, file: PythonFile): boolean {
    return (
      node.parent?.is('attribute') === true && file.qualifiedName(node.parent) === dottedName(to)
    );
  }

  private isImportedInFallback(node: Node, file: PythonFile): boolean {
    const binding = file.names.importOf(node);
    return binding !== undefined && isFallback(binding.imported.statement);
  }

  private hasSpecificUse(binding: ImportBinding, file: PythonFile): boolean {
    return file.scopes.usesOf(binding).some((use) => this.isPartOfLonger(use, file));
  }

  private isPartOfLonger(node: Node, file: PythonFile): boolean {
    for (let chain = node.parent; chain?.is('attribute'); chain = chain.parent) {
      if (this.exact(file.qualifiedName(chain), file)?.to) return true;
    }
    return false;
  }

  exact(name: string | undefined, file: PythonFile): Entry | undefined {
    const entry = this.byName.get(name ?? '');
    return entry && applies(entry, file) ? entry : undefined;
  }

  /** The entry for a module, or for a package that holds it. */
  covering(module: string, file: PythonFile): Entry | undefined {
    for (let name = module; name; name = ownerOf(name)) {
      const entry = this.exact(name, file);
      // In a move such as `a` to `a.b`, the new name starts with the old.
      if (entry)
        return entry.to &&
          `${module}.`.startsWith(`${dottedName(entry.to)}.`) &&
          dottedName(entry.to).startsWith(`${name}.`)
          ? undefined
          : entry;
    }
    return undefined;
  }

  private renamed(module: string, { from, to = '' }: Entry): string {
    return dottedName(to) + module.slice(from.length);
  }
}
