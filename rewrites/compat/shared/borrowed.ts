/** Replaces what a file borrows from a compatibility library, starting from its imports. */
import {
  patchKeysOf,
  riskOfPatches,
  isFallback,
  isTarget,
  isUsedInText,
  joined,
  manual,
  moveImport,
  py,
  ref,
  replace,
  safe,
  safeUnless,
  withRisk,
  type Finding,
  type ImportBinding,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../../src/engine/api/index.js';
import { dropBuiltinImport, dropImport } from './drop-import.js';
import type { Library, Member } from './library.js';
import { builtinOf, dotted, type Move } from './moves.js';

const URLLIB_MODULES = ['error', 'parse', 'request', 'response', 'robotparser'];
/** Not every Python has these, so they must not be loaded sooner than they were. */
const OPTIONAL_MODULE = /^(tkinter|winreg|dbm)\b/;

/** Whether a use tests for the name's presence, in a `try`. */
function isProbe(use: Node): boolean {
  return isFallback(use) && !use.ancestor('except_clause');
}

/** `a`, `a.b`, `a.b.c`. */
function chainFrom(root: Node): Node[] {
  const chain = [root];
  for (let link = root.parent; link?.is('attribute'); link = link.parent) chain.push(link);
  return chain;
}

class CompatImport {
  constructor(
    private readonly library: Library,
    private readonly file: PythonFile,
    private readonly binding: ImportBinding,
    private readonly origin: Member,
  ) {}

  findings(): Finding[] {
    const { binding, file, library, origin } = this;
    const uses = file.scopes.usesOf(binding);
    const move = library.moveOf(origin.member, file);
    const isBuiltin = move && builtinOf(move) === binding.name;
    const isUnused =
      uses.length === 0 && !isBuiltin && !this.isInText && library.covers(origin.member);
    const removal = isUnused ? dropImport(binding, file) : undefined;
    const finding =
      removal?.level === 'safe' ? removal : ((move && this.checkImport(move, uses)) ?? removal);
    if (finding) return [this.located(finding, binding.imported.specifier, move?.risk)];
    return isBuiltin ? [] : uses.flatMap((use) => this.checkUse(use) ?? []);
  }

  private located(finding: Finding, at: Node, risk?: string): Finding {
    return { ...withRisk(finding, this.origin.risk ?? risk), at };
  }

  /** A patch of the library, or of this module's name for it, would no longer reach the use. */
  private riskOfPatch(use: Node): string | undefined {
    const { file, library } = this;
    const keys = patchKeysOf(use, file).filter((key) => !library.movesPatchOf?.(key, file));
    return riskOfPatches(keys, file);
  }

  private get isInText(): boolean {
    const {
      binding: { name },
      file: { source },
    } = this;
    // These are ordinary words too.
    const isWord = /^(b|u|six)$/.test(name);
    const inCode = new Set(source.lexed.words.positionsOf(name));
    const isApplied = (): boolean =>
      [...source.text.matchAll(new RegExp(`\\b${name}(\\(|\\.\\w)`, 'g'))].some(
        ({ index }) => !inCode.has(index),
      );
    return isUsedInText(name, source) && (!isWord || isApplied());
  }

  private get isOffered(): boolean {
    return this.file.isReExported(this.binding) || this.isInText;
  }

  /** `import six` and `import six.moves` bind one name, whose uses the first looks after. */
  private isOwn(use: Node): boolean {
    const { binding, file } = this;
    return (
      file.scopes.lookup(binding.name, use).bindings[0] === binding &&
      file.refersTo(use, binding.imported.qualified)
    );
  }

  /** Changes the import alone, where its name can stay. */
  private checkImport(move: Move, uses: readonly Node[]): Finding | undefined {
    const { binding, file } = this;
    const { name, imported } = binding;
    const builtin = builtinOf(move);
    if (builtin) return (builtin === name && dropBuiltinImport(binding, file)) || this.asAliases();
    const path = dotted(move).split('.');
    const rivals = file.scopes
      .allBindings(name)
      .filter((other) => other.imported?.statement.parent === imported.statement.parent)
      .filter(
        (other) =>
          !new Set([imported.qualified, dotted(move)]).has(other.imported?.qualified ?? ''),
      );
    if (rivals.length > 0) return undefined;
    if (move.to === 'urllib:') return name === 'urllib' ? this.asUrllibModules(uses) : undefined;
    const keepsName =
      imported.isAliased ||
      path.at(-1) === name ||
      uses.length === 0 ||
      this.isOffered ||
      uses.some((use) => !this.isOwn(use) || isProbe(use)) ||
      file.scopes
        .allBindings((move.to.endsWith(':') ? path[0] : path.at(-1)) ?? '')
        .some(
          ({ imported: other }) => !other || !`${dotted(move)}.`.startsWith(`${other.qualified}.`),
        );
    return keepsName ? safe(moveImport(binding, dotted(move), name)) : undefined;
  }

  /** six loads the modules of `urllib` on demand. Python does not. */
  private asUrllibModules(uses: readonly Node[]): Finding {
    const used = uses.map(({ parent }) => parent?.get('attribute')?.text ?? '');
    const isKnown = used.every((module) => URLLIB_MODULES.includes(module)) && used.length > 0;
    const needed = isKnown && !this.isOffered ? new Set(used) : URLLIB_MODULES;
    return safe(
      ...[...needed].map((module) => moveImport(this.binding, `urllib.${module}:`, 'urllib')),
    );
  }

  /** Builtins that other modules take from this one stay bound. */
  private asAliases(): Finding | undefined {
    const { file, library } = this;
    const { statement } = this.binding.imported;
    const bindings = file.scopes.importsOf(statement);
    const aliases = bindings.flatMap((binding) => {
      const move = library.moveOf(library.memberOf(binding.imported.qualified)?.member ?? '', file);
      const builtin = move && builtinOf(move);
      if (!builtin || !file.isReExported(binding)) return [];
      return builtin === binding.name
        ? `from builtins import ${builtin}`
        : py`${binding.name} = ${ref(move.to)}`;
    });
    const ownsLine = file.source.lines.startsLine(statement.start);
    if (bindings[0] !== this.binding || aliases.length < bindings.length || !ownsLine)
      return undefined;
    return safe(replace(statement, joined(aliases, '\n')));
  }

  private checkUse(use: Node): Finding | undefined {
    const { library, origin } = this;
    if (isProbe(use) || !this.isOwn(use)) return undefined;
    let member = origin.member;
    for (const node of chainFrom(use)) {
      if (node !== use) member = [member, node.get('attribute')?.text].filter(Boolean).join('.');
      const finding = isTarget(node) ? undefined : this.replacement(node, member);
      if (finding) return this.located(finding, node, this.riskOfPatch(node));
    }
    const advice = library.covers(member) && library.adviceOn?.(member);
    const isRead = !chainFrom(use).some(isTarget);
    return advice && isRead ? this.located(manual(advice), use) : undefined;
  }

  private replacement(node: Node, member: string): Finding | undefined {
    const { library, file } = this;
    const move = library.moveOf(member, file);
    if (!move) return library.helperOf?.(member)?.(node, file);
    const isLazy = member !== this.origin.member;
    if (move.to === 'urllib:' || (isLazy && OPTIONAL_MODULE.test(move.to))) return undefined;
    const style = move.to.endsWith(':') || isLazy ? 'module' : undefined;
    return safeUnless(move.risk, replace(node, ref(move.to, style)));
  }
}

/** Editing the module's name alone keeps each comment beside its name, where all go one way. */
function movedWhole(statement: Node, library: Library, file: PythonFile): Finding | undefined {
  const moduleName = statement.get('module_name');
  if (!moduleName || file.source.commentsIn(statement).length === 0) return undefined;
  const moves = file.scopes.importsOf(statement).map(({ imported }) => {
    const origin = library.memberOf(imported.qualified);
    const move = origin && library.moveOf(origin.member, file);
    const [, module, name] =
      /^(.+)\.(\w+)$/.exec(move && !builtinOf(move) ? dotted(move) : '') ?? [];
    return {
      module: imported.qualified.endsWith(`.${name}`) && module,
      risk: origin?.risk ?? move?.risk,
    };
  });
  const [first] = moves;
  return first?.module && moves.every(({ module }) => module === first.module)
    ? { ...safeUnless(first.risk, replace(moduleName, first.module)), at: moduleName }
    : undefined;
}

function checkStatement(statement: Node, library: Library, file: PythonFile): Finding[] {
  const borrowings = file.scopes.importsOf(statement).flatMap((binding) => {
    const origin = library.memberOf(binding.imported.qualified);
    return origin ? new CompatImport(library, file, binding, origin) : [];
  });
  if (borrowings.length === 0 || isFallback(statement)) return [];
  const whole = movedWhole(statement, library, file);
  return whole ? [whole] : borrowings.flatMap((borrowing) => borrowing.findings());
}

export function borrowedFrom(library: Library): Visitor {
  return {
    looksAt: { ...library.trigger, nodes: ['module'] },
    check: (_, file) =>
      file.scopes.importStatements.flatMap((statement) => checkStatement(statement, library, file)),
  };
}
