import {
  argumentsOf,
  defineRewrite,
  manual,
  memberOf,
  ref,
  replace,
  stringValue,
  unsafe,
  type ClassInfo,
  type Edit,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { BASE_MODELS, classHolding, mayMeetVersion1, MODELS } from './shared/models.js';

const ROOT = '__root__';
const RISK = '`model_dump` gives the bare value where `dict` wrapped it.';
const USE_RISK = 'It holds once the model is a `RootModel`.';

function modelDefining(word: Node): Node | undefined {
  return word.field === 'left' ? classHolding(word.parent?.parent) : undefined;
}

/** Whether `RootModel` can simply take the place of the class's base. */
function isPlain({ bases, keywords }: ClassInfo): boolean {
  return (
    bases.length === 1 &&
    BASE_MODELS.includes(bases[0]?.name ?? '') &&
    Object.keys(keywords).length === 0
  );
}

/** The field's name as the arguments of the model's validators spell it. */
function inValidators(model: Node, file: PythonFile): Edit[] {
  return (model.get('body')?.children ?? [])
    .flatMap((member) => member.children.filter((child) => child.is('decorator')))
    .flatMap(({ children: [call] }) => (call ? argumentsOf(call).positional : []))
    .filter((argument) => stringValue(argument) === ROOT)
    .map((argument) => replace(argument, file.literal('root')));
}

function onDefinition(word: Node, model: Node, file: PythonFile): Finding | undefined {
  const type = file.types.instancesOf(model);
  const [[info], [base]] = [type.definitions, argumentsOf(model).all];
  if (!info || !base || !file.inherits(type, MODELS)) return undefined;
  if (!isPlain(info))
    return manual('Inherit from `RootModel[T]`, and rename `__root__` to `root`.');
  return unsafe(
    RISK,
    replace(base, ref('pydantic.RootModel')),
    replace(word, 'root'),
    ...inValidators(model, file),
  );
}

/** The value in `value.__root__`, or the class in `Model(__root__=...)`. */
function ownerAt({ field, parent }: Node): Node | undefined {
  if (field === 'attribute') return parent?.get('object');
  return field === 'name' && parent?.is('keyword_argument')
    ? parent.parent?.parent?.get('function')
    : undefined;
}

function declaresRoots(file: PythonFile): boolean {
  return (
    file.repository.usesOf({ word: ROOT, kinds: ['name'], alongside: ['pydantic'] }).length > 0
  );
}

function onUse(word: Node, file: PythonFile): Finding | undefined {
  const owner = ownerAt(word);
  if (!owner) return undefined;
  const types = file.types.possibleTypesOf(owner);
  const definers = types.flatMap((type) =>
    file.inherits(type, MODELS)
      ? (type.definitions.find((info) => memberOf(info, ROOT)) ?? [])
      : [],
  );
  if (definers.length > 0)
    return definers.every(isPlain)
      ? unsafe(USE_RISK, replace(word, 'root'))
      : manual('Use `root` once the model is a `RootModel`.');
  const mayBeModel = types.some((type) => type.kind === 'unknown' || file.inherits(type, MODELS));
  return mayBeModel && declaresRoots(file) && !mayMeetVersion1(file)
    ? unsafe('It holds if this is a model that becomes a `RootModel`.', replace(word, 'root'))
    : undefined;
}

export default defineRewrite({
  id: 'pydantic-root-model',
  why: 'RootModel replaces the __root__ field.',
  requires: { pydantic: '2.0' },
  gone: '2.0',
  looksAt: { words: [ROOT] },
  check(word, file) {
    const model = modelDefining(word);
    return model ? onDefinition(word, model, file) : onUse(word, file);
  },
});
