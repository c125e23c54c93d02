import type { Binding } from '../../semantics/bindings.js';
import { annotationOf, hasFutureImport, isTypeCheckingOnly } from '../../semantics/context.js';
import { isReExported, type ModuleFacts } from '../../semantics/exports.js';
import { ReferenceFinder } from '../../semantics/imports/reference.js';
import { Names, type Starred } from '../../semantics/names.js';
import { scopeOf, Scopes } from '../../semantics/scopes.js';
import { Types, type Returns, type ValueType } from '../../semantics/types.js';
import type { Node } from '../../syntax/node.js';
import type { Source } from '../../syntax/source.js';
import { stringLiteral } from '../../syntax/strings.js';
import { usualQuote } from '../../syntax/style.js';
import type { Targets } from '../record/result.js';
import { meetsRequirements } from './requirements.js';

export interface FileSettings extends ModuleFacts {
  targets: Targets;
  lineLength: number;
  patched?: readonly string[];
  starred?: Starred;
}

const NO_RETURNS: Returns = {};

/** All that a rewrite may ask about one version of a file. */
export class PythonFile {
  readonly scopes: Scopes;
  readonly names: Names;
  readonly references: ReferenceFinder;
  private readonly typesByTable = new Map<Returns, Types>();
  private readonly memos = new Map<unknown, unknown>();

  constructor(
    readonly source: Source,
    readonly settings: FileSettings,
  ) {
    this.scopes = new Scopes(source);
    this.names = new Names(this.scopes, settings.starred);
    this.references = new ReferenceFinder(this.scopes, this.names, settings.exported);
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

  typeOf(node: Node | undefined, returns: Returns = NO_RETURNS): ValueType | undefined {
    return this.types(returns).of(node);
  }

  /** Undefined when the file does not show it. */
  isInstance(
    node: Node | undefined,
    classes: readonly string[],
    returns?: Returns,
  ): boolean | undefined {
    return isOneOf(this.typeOf(node, returns), classes);
  }

  /** Through any number of the file's own classes. Undefined when another base is unknown. */
  isSubclass(definition: Node, classes: readonly string[]): boolean | undefined {
    return isOneOf(this.types(NO_RETURNS).ofInstances(definition), classes);
  }

  isReExported(binding: Binding): boolean {
    return isReExported(binding, this.scopes, this.settings);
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

  private types(returns: Returns): Types {
    const types = this.typesByTable.get(returns) ?? new Types(this.scopes, this.names, returns);
    this.typesByTable.set(returns, types);
    return types;
  }
}

function isOneOf(type: ValueType | undefined, classes: readonly string[]): boolean | undefined {
  if (type?.classes.some((name) => classes.includes(name))) return true;
  return type?.isComplete ? false : undefined;
}
