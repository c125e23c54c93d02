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

/** Undefined for one that wraps or replaces the field's own validation, and when it is computed. */
function stageOf(name: Node): 'before' | 'after' | undefined {
  const { value, hasSplat } = argumentsOf(callOf(name) ?? name);
  const [pre, mode] = [value('pre'), value('mode')];
  if (pre) return pre.is('true') ? 'before' : pre.is('false') ? 'after' : undefined;
  const stage = mode ? stringValue(mode) : !hasSplat && 'after';
  return stage === 'before' || stage === 'after' ? stage : undefined;
}

/** The other validators of a model, its bases and its subclasses. */
function relativesOf(name: Node, file: PythonFile): Node[] {
  const method = decoratedMethod(name);
  const model = method && classOfMethod(method);
  const inherits = (child: Node, parent: Node): boolean =>
    lineageOf(child, file).definitions.includes(parent);
  return [...validatorsByModel(file)]
    .flatMap(([owner, names]) =>
      model && (inherits(model, owner) || inherits(owner, model)) ? names : [],
    )
    .filter((other) => other !== name);
}

/** Whether two validators get the same value at the same stage, so that their order matters. */
function runInTurn(name: Node, other: Node, file: PythonFile): boolean {
  const own = fieldsOf(name, file);
  const overlaps = (field: string): boolean =>
    own.includes(field) || (field !== '' && own[0] !== '' && [field, ...own].includes('*'));
  const stages = [stageOf(name), stageOf(other)];
  return (
    fieldsOf(other, file).some(overlaps) && (stages[0] === stages[1] || stages.includes(undefined))
  );
}

/**
 * pydantic nests validators by style first, and then in the order of their definitions. New ones go
 * outside old ones, except for those of fields from version 2.9 on.
 */
function isUpsetBy(name: Node, other: Node, file: PythonFile): boolean {
  // An override replaces only a validator of its own style.
  const [own, others] = [name, other].map((node) => decoratedMethod(node)?.get('name')?.text);
  if (own === others) return true;
  if (!runInTurn(name, other, file)) return false;
  const isNew = file.refersTo(other, ...NEW);
  const standsOldFirst = isNew ? name.start < other.start : other.start < name.start;
  if (isRoot(name, file)) return !standsOldFirst;
  return standsOldFirst || !file.supports({ pydantic: '2.9' });
}

/** A validator that is held back for this reason holds others back in its turn. */
function mayReorder(name: Node, file: PythonFile): boolean {
  const convertedTogether = new Set([name]);
  for (const validator of convertedTogether) {
    for (const other of relativesOf(validator, file)) {
      if (!isUpsetBy(validator, other, file)) continue;
      if (file.refersTo(other, ...NEW) || obstacleTo(other, file)) return true;
      convertedTogether.add(other);
    }
  }
  return false;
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
    if (obstacle || !call || !method) return manual(obstacle ?? OTHERWISE);
    const isClassMethod = decoratorsOf(method).some(({ text }) => text === 'classmethod');
    return safeUnless(
      mayReorder(name, file) && 'It may change places with another validator of the field.',
      replace(name, ref(`pydantic.${isRoot(name, file) ? 'model' : 'field'}_validator`)),
      ...argumentEdits(call, file),
      ...(isClassMethod ? [] : [insertBefore(call.parent?.next ?? method, py`@classmethod\n`)]),
    );
  },
});
