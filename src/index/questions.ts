/** All that can be asked of the index. Questions and answers are plain data, so that they can be recorded. */
import type { ReturnTable } from '../semantics/family.js';
import type { ClassInfo, Definition, Place, StarBinding } from '../semantics/repository.js';
import type { Signature, Value } from '../semantics/types/value.js';
import type { OlderImporter } from './import-graph.js';
import type { Patch } from './mocks.js';
import type { UseQuery, WordUse } from './uses.js';

export interface ModuleText {
  text: string;
}

/** `path` is the file that asks. `ModuleView` says what each question means. */
export interface Questions {
  moduleName(path: string): string;
  definitionOf(path: string, name: string): Definition;
  starBinding(path: string, module: string, name: string): StarBinding;
  modulesRun(path: string): readonly string[];
  classInfo(id: string): ClassInfo | undefined;
  subclassesOf(name: string): ClassInfo[];
  overridersOf(name: string, member: string): ClassInfo[];
  looseOverridersOf(member: string): ClassInfo[];
  definersOf(member: string): ClassInfo[];
  valuesOf(returns: ReturnTable, id: string, member: string): Value[];
  signatureOf(returns: ReturnTable, id: string): Signature;
  writerOf(classId: string, member: string): Place | undefined;
  codeOf(path: string): ModuleText | undefined;
  takerOf(path: string, name: string): Place | undefined;
  hiddenBy(path: string, name: string, meaning: string): Place | undefined;
  starImporterOf(path: string): Place | undefined;
  importersOf(name: string): Place[];
  /** Whether the file imports a top-level package, itself or through the repository's modules. */
  loadsPackage(path: string, name: string): boolean;
  olderImporterOf(path: string, python: string): OlderImporter | undefined;
  effectOfImport(path: string, module: string, member: string): Place | undefined;
  shadowOf(path: string, module: string): Place | undefined;
  patchOf(path: string, key: string, onlyReaching: boolean): Patch | undefined;
  mockOf(path: string, member: string, via: string): Place | undefined;
  standInsFor(path: string, member: string): ClassInfo[];
  usesOf(query: UseQuery): WordUse[];
}

export type Ask = <Name extends keyof Questions>(
  name: Name,
  ...args: Parameters<Questions[Name]>
) => ReturnType<Questions[Name]>;

export function askerOf(questions: Questions): Ask {
  return (name, ...args) =>
    (questions[name] as (...all: typeof args) => ReturnType<Questions[typeof name]>)(...args);
}

/** The same index with another answer to one kind of question. */
export function withAnswer<Name extends keyof Questions>(
  ask: Ask,
  replaced: Name,
  answer: Questions[Name],
): Ask {
  const own = askerOf({ [replaced]: answer } as unknown as Questions);
  return (name, ...args) => (name === (replaced as string) ? own : ask)(name, ...args);
}
