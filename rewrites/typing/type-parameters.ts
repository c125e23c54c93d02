import {
  argumentsOf,
  asStatement,
  classOfMethod,
  contains,
  defineRewrite,
  insertAfter,
  removeElement,
  removeStatement,
  replace,
  safeUnless,
  scopeOf,
  unsafe,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { headOf, inTyping, subscriptOf, typingName } from './shared/forms.js';
import { readerOf } from './shared/readers.js';
import { siteOf } from './shared/sites.js';
import {
  asParameters,
  declarationOf,
  isStillRead,
  meansTypeParameter,
  mentionsOf,
  riskOfLookup,
  variableNamesIn,
} from './shared/type-variables.js';

/** Inside a function or a nested class, a type variable may belong to the outer definition. */
function isOutermost(definition: Node | undefined): boolean {
  return definition !== undefined && !scopeOf(definition).parent;
}

function checkClass(marker: Node, file: PythonFile): Finding | undefined {
  const base = subscriptOf(marker);
  const owner = base?.parent?.field === 'superclasses' ? base.parent.parent : undefined;
  const name = owner?.get('name');
  if (!base || !owner || !name || !isOutermost(owner) || owner.get('type_parameters'))
    return undefined;
  const bases = argumentsOf(owner).positional;
  const isGeneric = typingName(marker, file) === 'Generic';
  // The new syntax puts Generic last.
  if (isGeneric && bases.at(-1) !== base) return undefined;
  const names = variableNamesIn([base], file);
  const isComplete = names.length === base.all('subscript').length;
  const parameters = isComplete ? asParameters(names, owner, file) : undefined;
  if (!parameters) return undefined;
  return unsafe(
    'Type checkers infer the variance of the new parameters, which may differ from the declared one.',
    insertAfter(name, parameters),
    isGeneric ? removeElement(base) : replace(base, headOf(base)),
  );
}

function checkFunction(definition: Node, file: PythonFile): Finding | [] {
  const name = definition.get('name');
  const owner = classOfMethod(definition);
  if (!name || definition.get('type_parameters') || !isOutermost(owner ?? definition)) return [];
  const taken = (definition.get('parameters')?.children ?? []).flatMap(
    (parameter) => parameter.get('type') ?? [],
  );
  const annotations = [...taken, definition.get('return_type') ?? []].flat();
  const ofClass = new Set(
    variableNamesIn(owner ? argumentsOf(owner).positional : [], file).map(({ text }) => text),
  );
  const own = (types: readonly Node[]): Node[] =>
    variableNamesIn(types, file).filter(({ text }) => !ofClass.has(text));
  const names = own(annotations);
  // One that occurs only in the result, as in a decorator factory, belongs to the callable there.
  if (!names[0] || names.length > own(taken).length) return [];
  const parameters = asParameters(names, definition, file);
  if (!parameters) return [];
  const reader = readerOf(siteOf(names[0], file), file);
  const risk = reader
    ? `${reader.label} may read the annotations, and not know the new parameters.`
    : riskOfLookup(
        annotations.flatMap((type) => own([type])),
        file,
      );
  return { ...safeUnless(risk, insertAfter(name, parameters)), at: name };
}

/** The functions in whose signatures these names stand. */
function functionsUsing(uses: readonly Node[], file: PythonFile): Node[] {
  return uses
    .filter((use) => siteOf(use, file).role === 'annotation')
    .flatMap((use) => use.ancestor('function_definition', 'block') ?? [])
    .filter((node) => node.is('function_definition'));
}

/** Whether a string or type comment outside the declaration may still mean it. */
function isNamedInText(name: Node, declaration: Node, file: PythonFile): boolean {
  return mentionsOf(name.text, file.source.root).some(
    (mention) => !meansTypeParameter(name.text, mention, file) && !contains(declaration, mention),
  );
}

/** A declaration goes once type parameters of its name have taken all its uses. */
function checkDeclaration(name: Node, file: PythonFile): Finding | [] {
  const binding = file.names.soleBinding(name);
  const statement = binding?.imported?.statement ?? (name.parent && asStatement(name.parent));
  const isSuperseded = file.scopes
    .allBindings(name.text)
    .some(({ kind }) => kind === 'type-parameter');
  if (!binding || !statement || !isSuperseded || isStillRead(binding, file)) return [];
  if (file.isReExported(binding) || isNamedInText(name, statement, file)) return [];
  const { source } = file;
  const uses = [
    ...source.nodesOfWord(name.text),
    ...mentionsOf(name.text, source.root).flatMap(({ parent }) => parent ?? []),
  ];
  const lookup = riskOfLookup(uses, file);
  if (binding.imported)
    return { ...safeUnless(lookup, removeElement(binding.imported.specifier)), at: name };
  const risk = name.text.startsWith('_')
    ? lookup
    : `Code outside the project may import \`${name.text}\`.`;
  return { ...safeUnless(risk, removeStatement(statement)), at: name };
}

export default defineRewrite({
  id: 'type-parameters',
  why: 'A generic class or function declares its own type parameters.',
  requires: { python: '3.12' },
  visitors: () => [
    { looksAt: { names: inTyping('Generic', 'Protocol') }, check: checkClass },
    {
      looksAt: { words: ['TypeVar', 'ParamSpec', 'TypeVarTuple', 'AnyStr'], nodes: ['module'] },
      check(_, file) {
        const { source, scopes } = file;
        const declared = ['TypeVar', 'ParamSpec', 'TypeVarTuple']
          .flatMap((word) => source.nodesOfWord(word))
          .flatMap((word) => word.ancestor('assignment', 'block')?.get('left') ?? [])
          .filter((name) => declarationOf(name, file) && !scopeOf(name).parent);
        const anyStr = scopes.imports.filter(
          ({ imported }) => imported.qualified === 'typing.AnyStr',
        );
        declared.push(...anyStr.map(({ node }) => node));
        const uses = declared.flatMap(({ text }) => scopes.references(text));
        return [
          ...[...new Set(functionsUsing(uses, file))].flatMap((definition) =>
            checkFunction(definition, file),
          ),
          ...declared.flatMap((name) => checkDeclaration(name, file)),
        ];
      },
    },
  ],
});
