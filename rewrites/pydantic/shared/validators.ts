/** Reads the validators of models, and says which have a direct equivalent. */
import {
  argumentsOf,
  callOf,
  classOfMethod,
  decoratorsOf,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

export const OLD = ['validator', 'root_validator'].flatMap((name) => [
  `pydantic.${name}`,
  `pydantic.class_validators.${name}`,
]);
export const NEW = ['pydantic.field_validator', 'pydantic.model_validator'];

const ADVICE = new Map([
  ['each_item', 'Validate the items through their type: `list[Annotated[T, AfterValidator(f)]]`.'],
  ['always', 'Use `field_validator`, and give the field `Field(validate_default=True)`.'],
  ['values', 'Use `field_validator` with an `info` parameter; `info.data` holds the `values`.'],
  ['field', 'Use `field_validator` with an `info` parameter, which has the `field_name`.'],
  ['config', 'Use `field_validator` with an `info` parameter, which has the `config`.'],
]);
const AFTER_ROOT =
  'Use `@model_validator(mode="after")` on a method that takes `self` and returns it.';
export const OTHERWISE =
  'Use `field_validator` or `model_validator` on a class method of one argument.';

export const isRoot = (name: Node, file: PythonFile): boolean =>
  /(root|model)_validator$/.test(file.qualifiedName(name) ?? '');

export function decoratedMethod(name: Node): Node | undefined {
  const decorator = (callOf(name) ?? name).parent;
  const definition = decorator?.is('decorator') ? decorator.parent?.get('definition') : undefined;
  return definition && classOfMethod(definition) ? definition : undefined;
}

export function validatorsOn(definition: Node, file: PythonFile): Node[] {
  return decoratorsOf(definition)
    .map((decorator) => decorator.get('function') ?? decorator)
    .filter((name) => file.refersTo(name, ...OLD, ...NEW));
}

/** Advice, if the validator has no direct equivalent. */
export function obstacleTo(name: Node, file: PythonFile): string | undefined {
  const { keywords, all } = argumentsOf(callOf(name) ?? name);
  const pre = keywords.get('pre')?.get('value');
  if (isRoot(name, file) && !pre?.is('true')) return AFTER_ROOT;
  const method = decoratedMethod(name);
  const parameters = (method?.get('parameters')?.children ?? []).map(
    ({ text }) => /^\w+/.exec(text)?.[0] ?? '',
  );
  const flags = [...keywords].flatMap(([key, own]) => (own.get('value')?.is('false') ? [] : key));
  const advice = [...flags, ...parameters.slice(2)].map((word) => ADVICE.get(word)).find(Boolean);
  const isPlain =
    method !== undefined &&
    callOf(name) !== undefined &&
    validatorsOn(method, file).length === 1 &&
    parameters.length === 2 &&
    parameters[0] === 'cls' &&
    parameters[1] !== '' &&
    (isRoot(name, file) || parameters[1] !== 'values') &&
    !decoratorsOf(method).some(({ text }) => text === 'staticmethod') &&
    !all.some((argument) => argument.is('dictionary_splat')) &&
    (!pre || pre.is('true', 'false'));
  return advice ?? (isPlain ? undefined : OTHERWISE);
}
