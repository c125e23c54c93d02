/** What a file shows of its pydantic models. `pydantic.v1` has other qualified names, so it never matches. */
import {
  classOfMethod,
  decoratorsOf,
  firstParameter,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

export const BASE_MODELS = ['pydantic.BaseModel', 'pydantic.main.BaseModel'];
export const SETTINGS = 'pydantic_settings.BaseSettings';
export const MODELS = [
  ...BASE_MODELS,
  SETTINGS,
  'pydantic.RootModel',
  'pydantic.generics.GenericModel',
];
export const FIELDS = ['pydantic.Field', 'pydantic.fields.Field'];

const MAKES_MODEL =
  /^(parse_obj|parse_raw|from_orm|construct|copy|model_(validate(_json)?|construct|copy))$/;
const MAX_STEPS = 8;

export function usesVersion1(file: PythonFile): boolean {
  return file.once(usesVersion1, () =>
    file.scopes.imports.some(({ imported }) =>
      [imported.qualified, imported.module].some((name) => /^pydantic\.v1\b/.test(name)),
    ),
  );
}

/** The class statement whose body holds this statement directly. */
export function classHolding(statement: Node | undefined): Node | undefined {
  const owner = statement?.parent?.parent;
  return owner?.is('class_definition') ? owner : undefined;
}

/** The file's class that a name, `cls` or `type(self)` means. */
function classNamed(node: Node, file: PythonFile): Node | undefined {
  const binding = file.names.soleBinding(node);
  if (binding?.value?.is('class_definition')) return binding.value;
  if (file.refersTo(node.get('function'), 'builtins.type'))
    return file.typeOf(node.get('arguments')?.children[0])?.definitions[0];
  if (node.get('attribute')?.text === '__class__')
    return file.typeOf(node.get('object'))?.definitions[0];
  const method = binding?.node.ancestor('function_definition');
  const isCls = method && node.text === 'cls' && firstParameter(method) === binding?.node;
  return isCls && decoratorsOf(method).length > 0 ? classOfMethod(method) : undefined;
}

/** The file's class behind a receiver, be that the class, an instance, or what its factories give. */
export function classBehind(receiver: Node, file: PythonFile): Node | undefined {
  let node: Node | undefined = unwrapped(receiver);
  for (let step = 0; node && step < MAX_STEPS; step++) {
    const found = classNamed(node, file) ?? file.typeOf(node)?.definitions[0];
    if (found) return found;
    const callee: Node | undefined = node.get('function');
    node = MAKES_MODEL.test(callee?.get('attribute')?.text ?? '')
      ? callee?.get('object')
      : file.valueOf(node);
  }
  return undefined;
}

export interface Lineage {
  /** The class and those of its ancestors that the file defines. */
  definitions: Node[];
  /** It has a base from elsewhere, which may define anything. */
  hasForeignBase: boolean;
}

export function lineageOf(definition: Node, file: PythonFile): Lineage {
  const known = file.once(lineageOf, () => new Map<Node, Lineage>());
  const lineage = known.get(definition) ?? traced(definition, file);
  known.set(definition, lineage);
  return lineage;
}

function traced(definition: Node, file: PythonFile): Lineage {
  const definitions = new Set([definition]);
  let hasForeignBase = false;
  for (const member of definitions) {
    const bases = member.get('superclasses')?.children ?? [];
    for (const base of bases.filter((argument) => !argument.is('keyword_argument'))) {
      const name = base.get('value') ?? base;
      const own = file.valueOf(name);
      if (own?.is('class_definition')) definitions.add(own);
      else
        hasForeignBase ||= !/^(pydantic|typing|abc|builtins)/.test(file.qualifiedName(name) ?? '');
    }
  }
  return { definitions: [...definitions], hasForeignBase };
}
