/** Who may look at a type at run time, as far as the file and the project's dependencies show. */
import {
  argumentsOf,
  classOfMethod,
  decoratorsOf,
  isTypeCheckingOnly,
  rootOf,
  scopeOf,
  sign,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { headOf, typingName } from './forms.js';
import type { Site } from './sites.js';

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
const INSPECTING_WORDS = [
  ...['get_type_hints', 'get_annotations', '__annotations__', 'get_origin', 'typing_inspect'],
  ...['__origin__', '__orig_bases__', '__orig_class__', '__parameters__', '_GenericAlias'],
];
const LIST_FUNCTIONS = ['getmembers', 'globals', 'locals', 'modules', 'vars'];
const LIST_METHODS = ['getmembers', 'getattr', 'dir', 'vars', '__dict__'];
/** Packages whose base classes and decorators leave annotations unevaluated. */
const INDIFFERENT =
  /^(abc|asyncio|attrs?|builtins|click|collections|contextlib|dataclasses|enum|functools|io|logging|mock|pytest|threading|typing|typing_extensions|unittest|warnings)\./;

export interface Reader {
  /** For a message, such as `pydantic`. */
  name: string;
  /** The definition is handed to foreign code, in a file that imports a library known to read it. */
  isCertain: boolean;
}

/** The first sign that the file looks into annotations or takes types apart. */
function inspectionIn(file: PythonFile): string | undefined {
  return file.once(inspectionIn, () => {
    const { source } = file;
    const { words } = source.lexed;
    const attributes = ['annotation', 'return_annotation'];
    if (
      words.has('fields') &&
      (words.has('dataclasses') || words.has('attrs') || words.has('attr'))
    )
      attributes.push('type');
    return (
      INSPECTING_WORDS.find((word) => words.has(word)) ??
      attributes
        .filter((word) => words.positionsOf(word).some((at) => source.text[at - 1] === '.'))
        .map((word) => `.${word}`)[0]
    );
  });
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

/** Whether the type can be reached once its line has run. That of a local variable cannot. */
export function isKept({ role, root }: Site, file: PythonFile): boolean {
  if (file.isStub || role === 'indifferent' || isTypeCheckingOnly(root)) return false;
  const isOfVariable = role === 'annotation' && root.parent?.is('assignment');
  return !(isOfVariable && scopeOf(root).is('function_definition'));
}

export function isInSignature({ role, root }: Site): boolean {
  return role === 'annotation' && !root.parent?.is('assignment');
}

function unknownDecorators(definition: Node | undefined, file: PythonFile): Node[] {
  return (definition ? decoratorsOf(definition) : [])
    .map((decorator) => decorator.get('function') ?? decorator)
    .filter(
      (decorator) =>
        !INDIFFERENT.test(file.qualifiedName(decorator) ?? '') &&
        !typingName(decorator, file) &&
        !/\.[gs]etter$|\.deleter$/.test(decorator.text),
    );
}

function foreignDecorator(definition: Node | undefined, file: PythonFile): Node | undefined {
  return unknownDecorators(definition, file).find(
    (decorator) => !file.valueOf(decorator)?.is('function_definition'),
  );
}

/** Whether the file may do more with a function than call it. */
function isHandedOn(definition: Node, file: PythonFile): boolean {
  const { source } = file;
  const name = definition.get('name')?.text ?? '';
  const listsMembers = classOfMethod(definition) ? LIST_METHODS : LIST_FUNCTIONS;
  if (/^__(init|new|call)__$/.test(name) || unknownDecorators(definition, file).length > 0)
    return true;
  if (listsMembers.some((word) => source.lexed.words.has(word))) return true;
  return file.once(`handed on ${name}`, () =>
    source.lexed.words
      .positionsOf(name)
      .some((at) => !'(['.includes(source.text.charAt(at + name.length))),
  );
}

/** The sign that the file's own code may look at this type. */
export function inspectionOf(site: Site, file: PythonFile): string | undefined {
  const sign = inspectionIn(file);
  const definition =
    sign && isInSignature(site) ? site.root.ancestor('function_definition') : undefined;
  return !definition || isHandedOn(definition, file) ? sign : undefined;
}

/** A decorator, base or metaclass that comes from code which the file does not show. */
function foreignBuilder(owner: Node, file: PythonFile, seen = new Set<Node>()): Node | undefined {
  if (seen.has(owner)) return undefined;
  seen.add(owner);
  const { positional, value } = argumentsOf(owner);
  const bases = [...positional, value('metaclass') ?? []].flat().map(headOf);
  const builders = bases.map((base) => {
    const definition = file.valueOf(base);
    if (definition?.is('class_definition')) return foreignBuilder(definition, file, seen);
    return INDIFFERENT.test(file.qualifiedName(base) ?? '') || typingName(base, file)
      ? undefined
      : base;
  });
  return foreignDecorator(owner, file) ?? builders.find(Boolean);
}

/** The decorator, base or metaclass from elsewhere that gets hold of an annotation. */
export function foreignCodeAt(site: Site, file: PythonFile): Node | undefined {
  if (site.role !== 'annotation') return undefined;
  const owner = site.root.ancestor('function_definition', 'class_definition');
  if (!owner?.is('function_definition')) return owner && foreignBuilder(owner, file);
  return foreignDecorator(owner, file) ?? foreignDecorator(classOfMethod(owner), file);
}

/** Who may evaluate a type that Python itself leaves as text. */
export function readerOf(site: Site, file: PythonFile): Reader | undefined {
  if (!isKept(site, file)) return undefined;
  const foreign = foreignCodeAt(site, file);
  const { words } = file.source.lexed;
  if (
    foreign?.text.endsWith('.register') &&
    (words.has('singledispatch') || words.has('singledispatchmethod'))
  )
    return { name: 'singledispatch', isCertain: true };
  const libraries = isInSignature(site) ? READ_SIGNATURES : READ_FIELDS;
  const source = file.qualifiedName(foreign && rootOf(foreign))?.split('.')[0] ?? '';
  const imported = READ_FIELDS.includes(source)
    ? source
    : libraries.find((library) => imports(library, file));
  if (imported) return { name: imported, isCertain: foreign !== undefined };
  const name =
    inspectionOf(site, file) ??
    libraries.find((library) => usesLibrary(library, file)) ??
    foreign?.text;
  return name === undefined ? undefined : { name, isCertain: false };
}

/** The sign of a reader in another file, for a spelling that the oldest Python cannot evaluate. */
export function evaluatorElsewhere(site: Site, since: string, file: PythonFile): string[] {
  return isKept(site, file) && !file.supports({ python: since })
    ? [sign('evaluates', 'get_type_hints')]
    : [];
}
