/** What the analysis of one file needs to know about the others. src/index answers it. */
import type { Signature, Value } from './types/value.js';

/** Where something stands in the repository. A notebook's lines are not counted. */
export interface Place {
  path: string;
  line?: number;
}

/** For a message, such as "`shop/admin.py:40`". */
export function describePlace({ path, line }: Place): string {
  return `\`${path}${line === undefined ? '' : `:${line}`}\``;
}

/**
 * What a name refers to. For the repository's own, `name` is an id such as `shop/models.py:Order`,
 * or `shop/models.py:` for the module. For anything else it is the qualified name.
 */
export interface Definition {
  kind: 'module' | 'class' | 'function' | 'variable' | 'external' | 'unknown';
  name: string;
  place?: Place;
  /** For what an outside function made, a name such as `sqlalchemy.orm.declarative_base()`. */
  madeBy?: string;
}

export function isRepositoryId(name: string): boolean {
  return name.includes(':');
}

export function splitId(id: string): { path: string; name: string } {
  const cut = id.lastIndexOf(':');
  return { path: id.slice(0, cut), name: id.slice(cut + 1) };
}

/** An expression, as far as its tokens tell. */
export interface Expression {
  /** The dotted name that it is, calls or subscripts: qualified if it is imported, else as spelled. */
  name?: string;
  isCall: boolean;
  isSubscript?: boolean;
  /** The value, if it is a text literal. */
  text?: string;
  /** Of a call, a list or a tuple. The items of a dict with literal keys count as keywords. */
  positional: Expression[];
  keywords: Record<string, Expression>;
}

export interface ClassMember {
  /** An `attribute` is set on `self` by a method. */
  kind: 'function' | 'variable' | 'class' | 'attribute';
  place: Place;
  decorators: Expression[];
  /** How many parameters a function has, with `self`. */
  parameters?: number;
  value?: Expression;
}

/** A class that the repository defines. */
export interface ClassInfo {
  id: string;
  /** Such as `shop.models.Order`. */
  qualifiedName: string;
  place: Place;
  /** A base that an outside function computes is named like `logging.getLoggerClass()`. */
  bases: Definition[];
  keywords: Record<string, Expression>;
  decorators: Expression[];
  members: Readonly<Record<string, ClassMember>>;
}

/** Whether `from module import *` binds a name. */
export interface StarBinding {
  verdict: 'yes' | 'no' | 'unknown';
  /** The qualified name that the module itself imports under it, if that is all it can mean. */
  meaning?: string;
  /** The name's id, where one of the repository's modules surely binds it. */
  id?: string;
  place?: Place;
}

/** The star imports of one file. */
export interface StarImports {
  starBinding(module: string, name: string): StarBinding;
  /** The files that a notebook runs with `%run`, which binds names as a star import does. */
  modulesRun(): readonly string[];
}

/** Who relies on the module-level names of one file. */
export interface Dependents {
  /** Where another file takes the name from this one. */
  takerOf(name: string): Place | undefined;
  /** Where binding the name would hide a submodule, or reach a star importer that means something else by it. */
  hiddenBy(name: string, meaning?: string): Place | undefined;
}

/** The repository as one module sees it. The module's own classes are those of its current text. */
export interface Modules {
  readonly path: string;
  /** Takes a qualified name, which may be relative, or an id with attributes after it. */
  definitionOf(name: string): Definition;
  /** What a star import gives the name. */
  starDefinitionOf(name: string): Definition;
  classInfo(id: string): ClassInfo | undefined;
  /** The id of the module's own class whose name starts at this position. */
  classIdAt(position: number): string | undefined;
  /** The reverse of `classIdAt`. */
  positionOfClass(id: string): number | undefined;
  /** The classes below this one, and their other bases, that define the member. */
  overridersOf(id: string, member: string): ClassInfo[];
  /** What a module-level name holds, or with `member`, what one class stores under that name. */
  valuesOf(id: string, member?: string): Value[];
  signatureOf(functionId: string): Signature;
  /** Where another module assigns to a module-level name. */
  assignmentTo(id: string): Place | undefined;
  /** Where another module that names a class assigns to an attribute of this name, other than on `self`. */
  writerOf(classId: string, member: string): Place | undefined;
}
