/** The code that looks into annotations or takes types apart, in this file and in the others. */
import {
  classOfMethod,
  describePlace,
  scopeOf,
  type Node,
  type PythonFile,
  type UseQuery,
  type WordUse,
} from '../../../src/engine/api/index.js';
import { ownerOf, unknownDecorators } from './builders.js';
import { inTyping, subscriptOf, typingName } from './forms.js';
import { isInSignature, isKept, type Site } from './sites.js';

const READING_WORDS = ['get_type_hints', 'get_annotations', '__annotations__'];
const INSPECTING_WORDS = [
  ...[...READING_WORDS, 'get_origin', 'typing_inspect'],
  ...['__origin__', '__orig_bases__', '__orig_class__', '__parameters__', '_GenericAlias'],
];
const SIGNATURE_WORDS = [...READING_WORDS, 'signature', 'getfullargspec'];
const FIELD_WORDS = ['fields', '__fields__', 'model_fields', '__dataclass_fields__'];
const LIST_FUNCTIONS = ['getmembers', 'globals', 'locals', 'modules', 'vars'];
const LIST_METHODS = ['getmembers', 'getattr', 'dir', 'vars', '__dict__'];
const IN_CODE = ['name', 'member'] as const;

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

/** Whether code may do more with a function than call it. */
function isHandedOn(definition: Node, file: PythonFile): boolean {
  const { source } = file;
  const word = definition.get('name')?.text ?? '';
  const listsMembers = classOfMethod(definition) ? LIST_METHODS : LIST_FUNCTIONS;
  if (/^__(init|new|call)__$/.test(word) || unknownDecorators(definition, file).length > 0)
    return true;
  if (listsMembers.some((each) => source.lexed.words.has(each))) return true;
  return file.once(
    `handed on ${word}`,
    () =>
      source.lexed.words
        .positionsOf(word)
        .some((at) => !'(['.includes(source.text.charAt(at + word.length))) ||
      (!scopeOf(definition).is('function_definition') &&
        file.repository.usesOf({ word, kinds: IN_CODE, actions: ['read'] }).length > 0),
  );
}

function functionOf(site: Site): Node | undefined {
  return isInSignature(site) ? site.root.ancestor('function_definition') : undefined;
}

/** The sign that the file's own code may look at this type. */
export function inspectionOf(site: Site, file: PythonFile): string | undefined {
  const sign = inspectionIn(file);
  const definition = sign ? functionOf(site) : undefined;
  return !definition || isHandedOn(definition, file) ? sign : undefined;
}

function usesOf(query: UseQuery, file: PythonFile): WordUse[] {
  return file.once(JSON.stringify(query), () => file.repository.usesOf(query));
}

/** The first use that the query finds in code which this type may be handed to. */
function useReaching(
  site: Site,
  query: UseQuery,
  file: PythonFile,
  counts: (use: WordUse) => boolean = () => true,
): WordUse | undefined {
  const uses = isKept(site, file) ? usesOf(query, file).filter(counts) : [];
  const definition = functionOf(site);
  if (uses.length === 0 || !definition) return uses[0];
  const isBeside = (words: string[], { place }: WordUse): boolean =>
    usesOf({ ...query, alongside: words }, file).some((use) => use.place.path === place.path);
  // Any code may find a method by its name.
  return uses.find(
    (use) =>
      (isBeside(SIGNATURE_WORDS, use) || !isBeside(FIELD_WORDS, use)) &&
      (classOfMethod(definition) ||
        isBeside([...LIST_FUNCTIONS, ...LIST_METHODS], use) ||
        isHandedOn(definition, file)),
  );
}

/** Where the repository evaluates annotations that Python left as text. */
export function evaluationOf(site: Site, file: PythonFile): WordUse | undefined {
  return (
    useReaching(site, { word: 'get_type_hints', kinds: IN_CODE }, file) ??
    useReaching(
      site,
      { word: 'eval_str', kinds: ['keyword'] },
      file,
      ({ value }) => value !== 'False',
    )
  );
}

/** For a field: where the module of one of its class's bases reads annotations. */
export function inspectionByBase(site: Site, file: PythonFile): WordUse | undefined {
  const owner = ownerOf(site);
  if (!owner?.get('superclasses')) return undefined;
  return file.once(`bases reading ${owner.start}`, () => {
    const uses = READING_WORDS.flatMap((word) => usesOf({ word, kinds: IN_CODE }, file));
    const bases = uses.length > 0 ? file.types.instancesOf(owner).definitions : [];
    return uses.find(({ place }) => bases.some((base) => base.place.path === place.path));
  });
}

/** Whether the use means this member of typing, also through a star import or another module. */
function isOfTyping({ name, place }: WordUse, word: string, file: PythonFile): boolean {
  const names = inTyping(word);
  if (names.includes(name)) return true;
  return names.includes(file.repository.definitionOf(`${place.path}:${word}`).name);
}

/** Where code that reads annotations knows a type by its text, as in `str(kind).startswith("typing.List")`. */
function testOfName(word: string, site: Site, file: PythonFile): WordUse | undefined {
  const alongside = [...SIGNATURE_WORDS, ...FIELD_WORDS];
  const isTest = ({ name, action, passedTo = '' }: WordUse): boolean =>
    name.replace(/^typing\.|\[$/g, '') === word &&
    (action === 'compare' || /(startswith|match|search)$/.test(passedTo));
  return useReaching(site, { word, kinds: ['string'], alongside }, file, isTest);
}

/** For a union that is written with `|`. It equals the old one, but has another origin and class. */
export function riskOfOriginTest(site: Site, file: PythonFile): string | undefined {
  const without = ['UnionType'];
  const use =
    useReaching(
      site,
      { word: 'Union', kinds: IN_CODE, actions: ['compare'], without },
      file,
      (each) => !each.isSubscripted && isOfTyping(each, 'Union', file),
    ) ??
    useReaching(site, { word: '__origin__', kinds: ['member'], without }, file) ??
    useReaching(
      site,
      { word: '__origin__', kinds: ['string'], names: ['__origin__'], without },
      file,
    ) ??
    useReaching(site, { word: '_UnionGenericAlias', kinds: IN_CODE, without }, file) ??
    testOfName('Optional', site, file) ??
    testOfName('Union', site, file);
  return (
    use &&
    `${describePlace(use.place)} looks for a \`typing.Union\`, and would not recognise \`|\`.`
  );
}

/** For a class in the place of its alias. The two are not equal. */
export function riskOfComparison(name: Node, site: Site, file: PythonFile): string | undefined {
  const word = typingName(name, file);
  if (!word) return undefined;
  const isSubscripted = subscriptOf(name) !== undefined;
  const use =
    useReaching(
      site,
      { word, kinds: IN_CODE, actions: ['compare'] },
      file,
      (each) => (each.isSubscripted ?? false) === isSubscripted && isOfTyping(each, word, file),
    ) ??
    useReaching(site, { word: '_GenericAlias', kinds: IN_CODE, without: ['GenericAlias'] }, file) ??
    testOfName(word, site, file);
  return (
    use &&
    `${describePlace(use.place)} looks for \`typing.${word}\`, and would not recognise the new spelling.`
  );
}
