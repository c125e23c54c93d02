import { ModuleView } from '../../index/module-view.js';
import type { Ask, ModuleText } from '../../index/questions.js';
import { ModuleSummary } from '../../index/summary/summary.js';
import type { Binding } from '../../semantics/bindings.js';
import type { Lineage } from '../../semantics/classes.js';
import { annotationOf, hasFutureImport, isTypeCheckingOnly } from '../../semantics/context.js';
import { isReExported } from '../../semantics/exports.js';
import type { Libraries } from '../../semantics/family.js';
import { ReferenceFinder } from '../../semantics/imports/reference.js';
import { Names } from '../../semantics/names.js';
import { splitId, type ClassInfo, type Place } from '../../semantics/repository.js';
import { scopeOf, Scopes } from '../../semantics/scopes.js';
import { Types } from '../../semantics/types/inference.js';
import { isNone, type ValueType } from '../../semantics/types/value.js';
import type { Node } from '../../syntax/node.js';
import { Source } from '../../syntax/source.js';
import { stringLiteral } from '../../syntax/strings.js';
import { usualQuote } from '../../syntax/style.js';
import type { Targets } from '../record/result.js';
import { meetsRequirements } from './requirements.js';

export interface FileSettings {
  path: string;
  targets: Targets;
  lineLength: number;
  libraries: Libraries;
  ask: Ask;
}

// Many files may ask about one module, which is then parsed once.
const otherSources = new WeakMap<ModuleText, Source>();

/** All that a rewrite may ask about one version of a file. */
export class PythonFile {
  readonly scopes: Scopes;
  readonly names: Names;
  readonly references: ReferenceFinder;
  /** The rest of the repository. */
  readonly repository: ModuleView;
  readonly libraries: Libraries;
  readonly types: Types;
  private readonly memos = new Map<unknown, unknown>();

  constructor(
    readonly source: Source,
    readonly settings: FileSettings,
  ) {
    this.scopes = new Scopes(source);
    const { path, ask, libraries } = settings;
    this.libraries = libraries;
    this.repository = new ModuleView(new ModuleSummary(path, source), ask, libraries.ownReturns);
    this.names = new Names(this.scopes, this.repository);
    this.references = new ReferenceFinder(this.scopes, this.names, this.repository, libraries);
    this.types = new Types(this.scopes, this.names, this.repository, libraries);
  }

  get path(): string {
    return this.settings.path;
  }

  get isStub(): boolean {
    return this.path.endsWith('.pyi');
  }

  /** The quote for new strings. */
  get quote(): string {
    return this.once(usualQuote, () => usualQuote(this.source));
  }

  /** Whether the oldest supported versions meet these, as in a rewrite's `requires`. */
  supports(requires: Readonly<Record<string, string>>): boolean {
    return meetsRequirements(requires, this.settings.targets);
  }

  /** Such as `typing.List` or `builtins.open`; undefined for the file's own names, and when unsure. */
  qualifiedName(node: Node | undefined): string | undefined {
    return this.names.qualifiedName(node);
  }

  refersTo(node: Node | undefined, ...qualified: string[]): boolean {
    return qualified.includes(this.qualifiedName(node) ?? '');
  }

  /** What a name was assigned, or its `def` or `class`, if it is bound exactly once. */
  valueOf(node: Node): Node | undefined {
    const binding = this.names.soleBinding(node);
    return binding?.kind === 'with' ? undefined : binding?.value;
  }

  /** Like `valueOf`, for a name or a dotted name that leads to the top level of another of the repository's modules. */
  valueElsewhere(node: Node): { file: PythonFile; value: Node; place: Place } | undefined {
    const { repository } = this;
    const isStarred =
      node.is('identifier') && this.scopes.lookup(node.text, node).bindings.length === 0;
    const qualified = this.qualifiedName(node);
    const definition = isStarred
      ? repository.starDefinitionOf(node.text)
      : qualified && repository.definitionOf(qualified);
    if (!definition || !definition.place || definition.kind === 'module') return undefined;
    const { path, name } = splitId(definition.name);
    const code = repository.codeOf(path);
    if (!code || repository.patchOf(definition.name)) return undefined;
    const source = otherSources.get(code) ?? new Source(code.text);
    otherSources.set(code, source);
    const file = this.once(code, () => new PythonFile(source, { ...this.settings, path }));
    const [binding, ...others] = source.fault ? [] : file.scopes.bindingsIn(source.root, name);
    const value = others.length === 0 && binding?.kind !== 'with' ? binding?.value : undefined;
    return value && { file, value, place: definition.place };
  }

  /** The one class of which the value is an instance. `types` tells more. */
  typeOf(node: Node | undefined): ValueType | undefined {
    return this.types.typeOf(node);
  }

  /** Undefined when the repository does not show it, or when the value may be either. None does not count. */
  isInstance(node: Node | undefined, classes: readonly string[]): boolean | undefined {
    const types = this.types.possibleTypesOf(node);
    const verdicts = types
      .filter(
        (type) =>
          types.length === 1 ||
          !isNone(type) ||
          classes.some((name) => name.startsWith('builtins.')),
      )
      .map((type) => (type.kind === 'instance' ? this.inherits(type, classes) : undefined));
    return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : undefined;
  }

  /** For a `class` statement, through bases in any file. Undefined when another base is unknown. */
  isSubclass(definition: Node, classes: readonly string[]): boolean | undefined {
    return this.inherits(this.types.instancesOf(definition), classes);
  }

  /** Whether one of these classes is in the lineage. A team's rule may name one of the repository's own. */
  inherits(lineage: Lineage, classes: readonly string[]): boolean | undefined {
    if (lineage.classes.some((name) => classes.includes(name))) return true;
    const isNamed = ({ id }: ClassInfo): boolean =>
      classes.some((name) => this.classIdOf(name) === id);
    if (lineage.definitions.some(isNamed)) return true;
    return lineage.isComplete ? false : undefined;
  }

  /** The id of one of the repository's classes, or else the qualified name as it is. */
  classIdOf(qualified: string): string {
    const definition = this.libraries.knows(qualified)
      ? undefined
      : this.repository.definitionOf(qualified);
    return definition?.kind === 'class' ? definition.name : qualified;
  }

  isReExported(binding: Binding): boolean {
    return isReExported(binding, this);
  }

  hasFutureImport(feature: string): boolean {
    return hasFutureImport(this.scopes, feature);
  }

  /** Whether Python itself never evaluates the node. Libraries that read annotations still may. */
  isNeverEvaluated(node: Node): boolean {
    if (this.isStub || isTypeCheckingOnly(node)) return true;
    const annotation = annotationOf(node);
    if (!annotation) return false;
    const isOfLocal =
      annotation.parent?.is('assignment') === true && scopeOf(annotation).is('function_definition');
    return isOfLocal || this.hasFutureImport('annotations');
  }

  /** A string literal in the file's quotes. */
  literal(value: string): string {
    return stringLiteral(value, this.quote);
  }

  /** Computes a fact about the whole file once, however many occurrences ask. */
  once<T>(key: unknown, compute: () => T): T {
    if (!this.memos.has(key)) this.memos.set(key, compute());
    return this.memos.get(key) as T;
  }
}
