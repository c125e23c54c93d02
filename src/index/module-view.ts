/** The repository as one version of one module sees it. A rewrite asks through this, as `file.repository`. */
import { lineageOf, memberOf, type Lineage } from '../semantics/classes.js';
import type { ReturnTable } from '../semantics/family.js';
import {
  isRepositoryId,
  splitId,
  type ClassInfo,
  type Definition,
  type Dependents,
  type Modules,
  type Place,
  type StarBinding,
  type StarImports,
} from '../semantics/repository.js';
import { isStandardModule } from '../semantics/standard-names.js';
import type { Signature, Value } from '../semantics/types/value.js';
import { remembered } from './memo.js';
import type { Patch } from './mocks.js';
import { Namespace, UNKNOWN_DEFINITION } from './namespace.js';
import type { Ask, ModuleText } from './questions.js';
import type { ModuleSummary } from './summary/summary.js';
import type { UseQuery, WordUse } from './uses.js';

export class ModuleView implements Modules, StarImports, Dependents {
  readonly path: string;
  private readonly namespace: Namespace;
  private readonly ownClasses = new Map<string, ClassInfo | undefined>();
  private keysByPosition?: Map<number, string>;

  /** `returns` is what a team's own rules say that functions give. */
  constructor(
    private readonly summary: ModuleSummary,
    private readonly ask: Ask,
    private readonly returns: ReturnTable,
  ) {
    this.path = summary.path;
    this.namespace = new Namespace(summary, this);
  }

  /** Such as `shop.models`. */
  moduleName(): string {
    return this.ask('moduleName', this.path);
  }

  definitionOf(name: string): Definition {
    if (!isRepositoryId(name) && isStandardModule(name)) return { kind: 'external', name };
    return this.ask('definitionOf', this.path, name);
  }

  starDefinitionOf(name: string): Definition {
    return this.namespace.fromStar(name) ?? UNKNOWN_DEFINITION;
  }

  starBinding(module: string, name: string): StarBinding {
    return this.ask('starBinding', this.path, module, name);
  }

  modulesRun(): readonly string[] {
    return this.path.endsWith('.ipynb') ? this.ask('modulesRun', this.path) : [];
  }

  classInfo(id: string): ClassInfo | undefined {
    const { path, name } = splitId(id);
    return path === this.path
      ? remembered(this.ownClasses, name, () => this.namespace.classInfo(name))
      : this.ask('classInfo', id);
  }

  classIdAt(position: number): string | undefined {
    this.keysByPosition ??= new Map(
      [...this.summary.outline.classes.values()].map((each) => [each.position, each.key]),
    );
    const key = this.keysByPosition.get(position);
    return key && `${this.path}:${key}`;
  }

  positionOfClass(id: string): number | undefined {
    const { path, name } = splitId(id);
    return path === this.path ? this.summary.outline.classes.get(name)?.position : undefined;
  }

  /** Takes an id, or the qualified name of an outside class. So do the next two. */
  lineageOf(name: string): Lineage {
    return lineageOf(name, (id) => this.classInfo(id));
  }

  /** Direct or not. */
  subclassesOf(name: string): ClassInfo[] {
    return this.current(this.ask('subclassesOf', name));
  }

  overridersOf(name: string, member: string): ClassInfo[] {
    return this.current(this.ask('overridersOf', name, member)).filter((info) =>
      memberOf(info, member),
    );
  }

  /** The classes with this method whose place in the hierarchy is decided when the program runs. */
  looseOverridersOf(member: string): ClassInfo[] {
    return this.ask('looseOverridersOf', member);
  }

  /** Every class that defines or assigns a member of this name. */
  definersOf(member: string): ClassInfo[] {
    return this.ask('definersOf', member);
  }

  valuesOf(id: string, member = ''): Value[] {
    return this.ask('valuesOf', this.returns, id, member);
  }

  signatureOf(functionId: string): Signature {
    return this.ask('signatureOf', this.returns, functionId);
  }

  assignmentTo(id: string): Place | undefined {
    const patch = this.patchOf(id);
    return patch?.isAssignment ? patch.place : undefined;
  }

  writerOf(classId: string, member: string): Place | undefined {
    return this.ask('writerOf', classId, member);
  }

  /** The text of a module, or undefined for a notebook. A change anywhere in it outdates the cached result. */
  codeOf(path: string): ModuleText | undefined {
    return this.ask('codeOf', path);
  }

  takerOf(name: string): Place | undefined {
    return this.ask('takerOf', this.path, name);
  }

  hiddenBy(name: string, meaning = ''): Place | undefined {
    return this.ask('hiddenBy', this.path, name, meaning);
  }

  /** Where another file gets all the names of this one, as layered settings do. */
  starImporter(): Place | undefined {
    return this.ask('starImporterOf', this.path);
  }

  /** Where another file imports a package, or a module in it. */
  importerOf(name: string): Place | undefined {
    return this.ask('importersOf', name).find(({ path }) => path !== this.path);
  }

  /** Where the repository's own modules do something when this import loads them. */
  effectOfImport(module: string, member = ''): Place | undefined {
    return this.ask('effectOfImport', this.path, module, member);
  }

  /** The repository's own module that has the name of a standard one, or of a backport. */
  shadowOf(module: string): Place | undefined {
    return this.ask('shadowOf', this.path, module);
  }

  /**
   * Where a name is mocked or assigned anew. Takes a qualified name, an id, or `*.name` for an attribute
   * of any object. With `onlyReaching`, only a file that loads this one counts.
   */
  patchOf(name: string, onlyReaching = false): Patch | undefined {
    return this.ask('patchOf', this.path, name, onlyReaching);
  }

  /** Where a test sets this member up on a mock, or asserts a call of it. `via` is the function that gives the mock. */
  mockOf(member: string, via = ''): Place | undefined {
    return this.ask('mockOf', this.path, member, via);
  }

  /** The plain classes with this method in the tests that load this file. They may be passed in for the real thing. */
  standInsFor(member: string): ClassInfo[] {
    return this.ask('standInsFor', this.path, member);
  }

  /** In every file as it was before cleaning, this one included. Keep the query narrow: each file gets the whole answer. */
  usesOf(query: UseQuery): WordUse[] {
    return this.ask('usesOf', query);
  }

  /** The module's own classes as they are now. */
  private current(classes: ClassInfo[]): ClassInfo[] {
    return classes.flatMap((info) =>
      info.place.path === this.path ? (this.classInfo(info.id) ?? []) : info,
    );
  }
}
