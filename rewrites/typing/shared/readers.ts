/** Who may evaluate an annotation at run time. */
import { describePlace, type PythonFile } from '../../../src/engine/api/index.js';
import { foreignCodeAt } from './builders.js';
import { evaluationOf, inspectionByBase, inspectionOf } from './inspections.js';
import { isInSignature, isKept, type Site } from './sites.js';

const CHECK_CALLS = ['beartype', 'typeguard'];
const READ_SIGNATURES = [
  ...CHECK_CALLS,
  ...[
    'cyclopts',
    'discord',
    'fastapi',
    'injector',
    'litestar',
    'ninja',
    'strawberry',
    'typer',
    'tyro',
  ],
];
const READ_FIELDS = [
  ...READ_SIGNATURES,
  ...[
    'cattr',
    'cattrs',
    'dacite',
    'dataclasses_json',
    'hydra',
    'marshmallow_dataclass',
    'mashumaro',
  ],
  ...['msgspec', 'omegaconf', 'pandera', 'pydantic', 'pydantic_settings', 'sqlalchemy', 'sqlmodel'],
];

export interface Reader {
  /** The subject of a message, such as "`pydantic`". */
  label: string;
  /** Set where the definition is surely handed to a library that reads it. */
  library?: string;
}

function imports(library: string, file: PythonFile): boolean {
  const packages = file.once(
    imports,
    () => new Set(file.scopes.imports.map(({ imported }) => imported.module.split('.')[0])),
  );
  return packages.has(library);
}

export function usesLibrary(library: string, file: PythonFile): boolean {
  return imports(library, file) || file.supports({ [library]: '0' });
}

/** The library or the code that the definition is handed to, or may be. */
export function readerOf(site: Site, file: PythonFile): Reader | undefined {
  if (!isKept(site, file)) return undefined;
  const foreign = foreignCodeAt(site, file);
  const { words } = file.source.lexed;
  if (
    foreign?.spelling.endsWith('.register') &&
    (words.has('singledispatch') || words.has('singledispatchmethod'))
  )
    return { label: '`singledispatch`', library: 'functools' };
  const libraries = isInSignature(site) ? READ_SIGNATURES : READ_FIELDS;
  const source = foreign?.qualified?.split('.')[0] ?? '';
  const imported = READ_FIELDS.includes(source)
    ? source
    : libraries.find((library) => imports(library, file));
  if (imported) return { label: `\`${imported}\``, library: foreign && imported };
  const name =
    inspectionOf(site, file) ??
    libraries.find((library) => usesLibrary(library, file)) ??
    foreign?.spelling;
  if (name !== undefined) return { label: `\`${name}\`` };
  const use = inspectionByBase(site, file);
  return use && { label: describePlace(use.place) };
}

/** A reader, or else code anywhere in the repository that evaluates the annotations it is given. */
export function evaluatorOf(site: Site, file: PythonFile): Reader | undefined {
  const reader = readerOf(site, file);
  const use = reader ? undefined : evaluationOf(site, file);
  return use ? { label: describePlace(use.place) } : reader;
}
