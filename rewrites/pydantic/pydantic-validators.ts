import {
  argumentsOf,
  callOf,
  classOfMethod,
  decoratorsOf,
  defineRewrite,
  insertBefore,
  manual,
  py,
  ref,
  removeElement,
  replace,
  safeUnless,
  stringValue,
  type Edit,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { lineageOf } from './shared/models.js';

const OLD = ['validator', 'root_validator'].flatMap((name) => [
  `pydantic.${name}`,
  `pydantic.class_validators.${name}`,
]);
const NEW = ['pydantic.field_validator', 'pydantic.model_validator'];

const ADVICE = new Map([
  ['each_item', 'Validate the items through their type: `list[Annotated[T, AfterValidator(f)]]`.'],
  ['always', 'Use `field_validator`, and give the field `Field(validate_default=True)`.'],
  ['values', 'Use `field_validator` with an `info` parameter; `info.data` holds the `values`.'],
  ['field', 'Use `field_validator` with an `info` parameter, which has the `field_name`.'],
  ['config', 'Use `field_validator` with an `info` parameter, which has the `config`.'],
]);
const AFTER_ROOT =
  'Use `@model_validator(mode="after")` on a method that takes `self` and returns it.';
const OTHERWISE = 'Use `field_validator` or `model_validator` on a class method of one argument.';

const isRoot = (name: Node, file: PythonFile): boolean =>
  /(root|model)_validator$/.test(file.qualifiedName(name) ?? '');

function decoratedMethod(name: Node): Node | undefined {
  const decorator = (callOf(name) ?? name).parent;
  const definition = decorator?.is('decorator') ? decorator.parent?.get('definition') : undefined;
  return definition && classOfMethod(definition) ? definition : undefined;
}

function validatorsOn(definition: Node, file: PythonFile): Node[] {
  return decoratorsOf(definition)
    .map((decorator) => decorator.get('function') ?? decorator)
    .filter((name) => file.refersTo(name, ...OLD, ...NEW));
}

/** Advice, if the validator has no direct equivalent. */
function obstacleTo(name: Node, file: PythonFile): string | undefined {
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

/** The fields that a validator is for. `*` stands for any. */
function fieldsOf(name: Node, file: PythonFile): string[] {
  const { positional, hasSplat } = argumentsOf(callOf(name) ?? name);
  if (isRoot(name, file)) return [''];
  return hasSplat ? ['*'] : positional.map((field) => stringValue(field) ?? '*');
}

function validatorsByModel(file: PythonFile): Map<Node, Node[]> {
  return file.once(validatorsByModel, () => {
    const byModel = new Map<Node, Node[]>();
    for (const { parent: method } of file.source.nodesOfWord('def')) {
      const model = method && classOfMethod(method);
      const names = model ? validatorsOn(method, file) : [];
      if (model && names.length > 0) byModel.set(model, [...(byModel.get(model) ?? []), ...names]);
    }
    return byModel;
  });
}

/** pydantic runs all old validators of a field before the new ones, so converting only some reorders them. */
function mayReorder(name: Node, model: Node, file: PythonFile): boolean {
  const own = fieldsOf(name, file);
  const overlaps = (field: string): boolean =>
    own.includes(field) || (field !== '' && own[0] !== '' && [field, ...own].includes('*'));
  const inherits = (child: Node, parent: Node): boolean =>
    lineageOf(child, file).definitions.includes(parent);
  return [...validatorsByModel(file)]
    .flatMap(([owner, names]) => (inherits(model, owner) || inherits(owner, model) ? names : []))
    .filter((other) => other !== name && fieldsOf(other, file).some(overlaps))
    .some((other) =>
      file.refersTo(other, ...NEW)
        ? other.start < name.start
        : other.start > name.start && obstacleTo(other, file) !== undefined,
    );
}

function argumentEdits(call: Node, file: PythonFile): Edit[] {
  return [...argumentsOf(call).keywords].flatMap(([keyword, argument]) => {
    if (keyword === 'check_fields') return [];
    return keyword === 'pre' && argument.get('value')?.is('true')
      ? replace(argument, `mode=${file.literal('before')}`)
      : removeElement(argument);
  });
}

export default defineRewrite({
  id: 'pydantic-validators',
  why: 'field_validator and model_validator replace validator and root_validator.',
  requires: { pydantic: '2.0' },
  looksAt: { names: OLD },
  check(name, file) {
    const obstacle = obstacleTo(name, file);
    const [call, method] = [callOf(name), decoratedMethod(name)];
    const model = method && classOfMethod(method);
    if (obstacle || !call || !method || !model) return manual(obstacle ?? OTHERWISE);
    const isClassMethod = decoratorsOf(method).some(({ text }) => text === 'classmethod');
    return safeUnless(
      mayReorder(name, model, file) && 'It may change places with another validator of the field.',
      replace(name, ref(`pydantic.${isRoot(name, file) ? 'model' : 'field'}_validator`)),
      ...argumentEdits(call, file),
      ...(isClassMethod ? [] : [insertBefore(call.parent?.next ?? method, py`@classmethod\n`)]),
    );
  },
});
