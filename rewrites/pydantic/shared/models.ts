/** Which classes are pydantic 2 models. `pydantic.v1` has other qualified names, so it never matches. */
import type {
  ClassInfo,
  Lineage,
  Node,
  PythonFile,
  ValueType,
} from '../../../src/engine/api/index.js';

export const BASE_MODELS = ['pydantic.BaseModel', 'pydantic.main.BaseModel'];
export const SETTINGS = 'pydantic_settings.BaseSettings';
export const OLD_SETTINGS = ['pydantic.BaseSettings', 'pydantic.env_settings.BaseSettings'];
export const ALL_SETTINGS = [SETTINGS, 'pydantic_settings.main.BaseSettings', ...OLD_SETTINGS];
export const SQL_MODELS = ['sqlmodel.SQLModel', 'sqlmodel.main.SQLModel'];
export const MODELS = [
  ...BASE_MODELS,
  ...ALL_SETTINGS,
  ...SQL_MODELS,
  'pydantic.RootModel',
  'pydantic.root_model.RootModel',
  'pydantic.generics.GenericModel',
];
export const FIELDS = ['pydantic.Field', 'pydantic.fields.Field'];

/** Some libraries pass it on as `pydantic_v1`. */
const VERSION_1 = /\bpydantic[._]v1\b/;
const PLAIN_BASE = /^(abc|builtins|typing|typing_extensions)\./;

export function usesVersion1(file: PythonFile): boolean {
  return file.once(usesVersion1, () =>
    file.scopes.imports.some(({ imported }) =>
      [imported.qualified, imported.module].some((name) => VERSION_1.test(name)),
    ),
  );
}

/** The files that import version 1 and name a class for models. */
function version1Files({ repository }: PythonFile): string[] {
  const alongside = ['BaseModel', 'BaseSettings', 'GenericModel', 'create_model'];
  return ['v1', 'pydantic_v1']
    .flatMap((word) => repository.usesOf({ word, kinds: ['import'], alongside }))
    .flatMap(({ name, place }) => (VERSION_1.test(name) ? place.path : []));
}

/** Whether a class is a model of version 1, or has a base that a fallback import may make one. */
export function isVersion1({ classes, definitions }: Lineage, file: PythonFile): boolean {
  return (
    classes.some((name) => VERSION_1.test(name)) ||
    definitions
      .flatMap(({ bases }) => bases)
      .some(
        ({ kind, place }) =>
          kind === 'variable' && place && version1Files(file).includes(place.path),
      )
  );
}

/** Whether a value of unknown class may be a model of version 1. */
export function mayMeetVersion1(file: PythonFile): boolean {
  return usesVersion1(file) || version1Files(file).length > 0;
}

/** Whether a base that the repository does not show may define anything. */
export function hasForeignBase({ classes, hasUnknownBase }: Lineage): boolean {
  return hasUnknownBase || classes.some((name) => !MODELS.includes(name) && !PLAIN_BASE.test(name));
}

/** The repository's classes that may shape a value: its own, their subclasses, and the other bases of those. */
export function relativesOf(type: ValueType, { repository }: PythonFile): ClassInfo[] {
  const heirs =
    type.isExact || type.definitions.length === 0 ? [] : repository.subclassesOf(type.name);
  const all = [
    ...type.definitions,
    ...heirs.flatMap(({ id }) => repository.lineageOf(id).definitions),
  ];
  return [...new Map(all.map((info) => [info.id, info])).values()];
}

/** Like `refersTo`, but also through a module of the repository that passes the name on. */
export function leadsTo(
  node: Node | undefined,
  names: readonly string[],
  file: PythonFile,
): boolean {
  return file.types
    .possibleTypesOf(node)
    .every(({ kind, name }) => kind === 'reference' && names.includes(name));
}

/** The class statement whose body holds this statement directly. */
export function classHolding(statement: Node | undefined): Node | undefined {
  const owner = statement?.parent?.parent;
  return owner?.is('class_definition') ? owner : undefined;
}
