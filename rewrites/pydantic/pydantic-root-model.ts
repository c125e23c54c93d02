import {
  argumentsOf,
  defineRewrite,
  manual,
  ref,
  replace,
  stringValue,
  unsafe,
  type Edit,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { BASE_MODELS, classHolding, MODELS, usesVersion1 } from './shared/models.js';

const ROOT = '__root__';
const RISK =
  'Other files may use `__root__`, and `model_dump` gives the bare value where `dict` wrapped it.';

function modelDefining(word: Node): Node | undefined {
  return word.field === 'left' ? classHolding(word.parent?.parent) : undefined;
}

/** The base to replace, if `RootModel` can simply take its place. */
function plainBase(model: Node, file: PythonFile): Node | undefined {
  const [base, ...others] = argumentsOf(model).all;
  return others.length === 0 && file.refersTo(base, ...BASE_MODELS) ? base : undefined;
}

/** The field's name as the arguments of the model's validators spell it. */
function inValidators(model: Node, file: PythonFile): Edit[] {
  return (model.get('body')?.children ?? [])
    .flatMap((member) => member.children.filter((child) => child.is('decorator')))
    .flatMap(({ children: [call] }) => (call ? argumentsOf(call).positional : []))
    .filter((argument) => stringValue(argument) === ROOT)
    .map((argument) => replace(argument, file.literal('root')));
}

export default defineRewrite({
  id: 'pydantic-root-model',
  why: 'RootModel replaces the __root__ field.',
  requires: { pydantic: '2.0' },
  gone: '2.0',
  looksAt: { words: [ROOT], needs: ['pydantic'] },
  check(word, file) {
    const model = modelDefining(word);
    if (!model || !file.isSubclass(model, MODELS)) return undefined;
    // A use does not say whose root it reads, so all the file's root models change together.
    const words = file.source.nodesOfWord(ROOT);
    const models = words.flatMap((other) => modelDefining(other) ?? []);
    const bases = models.flatMap((other) => plainBase(other, file) ?? []);
    if (bases.length < models.length || usesVersion1(file))
      return manual('Inherit from `RootModel[T]`, and rename `__root__` to `root`.');
    if (model !== models[0]) return undefined;
    return unsafe(
      RISK,
      ...bases.map((base) => replace(base, ref('pydantic.RootModel'))),
      ...words.map((use) => replace(use, 'root')),
      ...models.flatMap((other) => inValidators(other, file)),
    );
  },
});
