/** Where a model allows extras, `model_copy` stores an unknown key of `update` as one, and `copy` does not. */
import {
  describePlace,
  findMember,
  stringValue,
  type Node,
  type Place,
  type PythonFile,
  type ValueType,
} from '../../../src/engine/api/index.js';
import { givenSetting } from './model-settings.js';
import { relativesOf } from './models.js';

/** The first `"allow"` or `Extra.allow` that may be a setting, for a config that cannot be read. */
function anyAllowance({ repository }: PythonFile, alongside?: string[]): Place | undefined {
  return repository
    .usesOf({ word: 'allow', kinds: ['string', 'member'], actions: ['read'], alongside })
    .find(({ name }) => name === 'allow' || name.endsWith('Extra.allow'))?.place;
}

function allowanceFor(type: ValueType, file: PythonFile): Place | undefined {
  if (type.definitions.length === 0)
    return anyAllowance(file, ['pydantic', 'model_config', 'Config', 'extra']);
  return relativesOf(type, file)
    .flatMap((model) => givenSetting(model, 'extra', file) ?? [])
    .find(({ value }) => {
      const mode = value?.text ?? /\bExtra\.(\w+)$/.exec(value?.name ?? '')?.[1];
      return mode ? mode === 'allow' : anyAllowance(file);
    })?.place;
}

function namesOnlyFields(update: Node, { definitions }: ValueType): boolean {
  const isField = (name: string): boolean =>
    !name.startsWith('_') && findMember(definitions, name)?.kind === 'variable';
  return (
    update.is('dictionary') &&
    update.children.every((pair) => isField(stringValue(pair.get('key')) ?? ''))
  );
}

export function riskOfExtras(
  update: Node,
  models: ValueType[],
  file: PythonFile,
): string | undefined {
  const [place] = models.flatMap((model) =>
    namesOnlyFields(update, model) ? [] : (allowanceFor(model, file) ?? []),
  );
  return (
    place &&
    `The model may allow extras (${describePlace(place)}), and \`model_copy\` then makes an extra of each key that is no field.`
  );
}
