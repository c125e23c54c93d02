import {
  addArguments,
  argumentsOf,
  callOf,
  defineRewrite,
  describePlace,
  findMember,
  manual,
  memberVisitor,
  py,
  ref,
  replace,
  riskOfNewMember,
  safeUnless,
  type Edit,
  type Finding,
  type Member,
  type Node,
  type PythonFile,
  type ValueType,
} from '../../src/engine/api/index.js';
import { riskOfExtras } from './shared/extras.js';
import { METHODS, type Method } from './shared/methods.js';
import { givenSetting } from './shared/model-settings.js';
import {
  hasForeignBase,
  isVersion1,
  mayMeetVersion1,
  MODELS,
  relativesOf,
  SQL_MODELS,
} from './shared/models.js';

const TELLING_NAME = /^(parse_obj|parse_raw|from_orm|update_forward_refs|__fields(_set)?__)$/;
const TELLING_KEYWORD = /^(by_alias|exclude_\w+|skip_defaults|update)$/;

/** A bare `dict()` points to pydantic unless another kind of class has one too. */
function isDictTelling(file: PythonFile): boolean {
  const { repository } = file;
  const { words } = file.source.lexed;
  if (words.has('pydantic') || words.has('fastapi')) return true;
  return (
    repository.importerOf('pydantic') !== undefined &&
    repository.importerOf('django') === undefined &&
    repository.definersOf('dict').every(({ id }) => file.inherits(repository.lineageOf(id), MODELS))
  );
}

/** Whether a use on a value of unknown class looks enough like pydantic's to be worth listing. */
function isTelling(receiver: Node, file: PythonFile): boolean {
  const member = receiver.parent ?? receiver;
  const name = member.get('attribute')?.text ?? '';
  const keywords = [...argumentsOf(callOf(member) ?? member).keywords.keys()];
  const looksRight =
    TELLING_NAME.test(name) ||
    keywords.some((keyword) => TELLING_KEYWORD.test(keyword)) ||
    (name === 'dict' && (keywords.length > 0 || isDictTelling(file)));
  return looksRight && !mayMeetVersion1(file);
}

function fits({ args }: Member, method: Method): boolean {
  return (
    !(args.keywords.has('skip_defaults') && args.keywords.has('exclude_unset')) &&
    !(method.passes && args.all.length > 0) &&
    args.positional.length <= (method.positionals ?? Infinity) &&
    [...args.keywords.keys()].every((keyword) => method.keywords?.test(keyword) ?? true)
  );
}

function mayReadAttributes(model: ValueType, file: PythonFile): boolean {
  return (
    model.definitions.length === 0 ||
    hasForeignBase(model) ||
    file.inherits(model, SQL_MODELS) === true ||
    relativesOf(model, file).some((info) =>
      ['from_attributes', 'orm_mode'].some((key) => givenSetting(info, key, file)),
    )
  );
}

/** The old method calls the new one on `self`, while `super()` passes by the class and its subclasses. */
function riskOfSuper(
  { name }: ValueType,
  to: string,
  { repository }: PythonFile,
): string | undefined {
  const own = repository.classInfo(name) ?? [];
  const skipped = findMember([own, repository.overridersOf(name, to)].flat(), to);
  return (
    skipped &&
    `${describePlace(skipped.place)} overrides \`${to}\`, and \`super()\` would pass it by.`
  );
}

function riskOfOwnCopy(models: ValueType[], file: PythonFile): string | undefined {
  const relatives = models.flatMap((model) => relativesOf(model, file));
  const own = findMember(relatives, '__copy__') ?? findMember(relatives, '__deepcopy__');
  return (
    own &&
    `${describePlace(own.place)} defines how the model is copied, which only \`model_copy\` heeds.`
  );
}

function riskOf(
  member: Member,
  method: Method,
  to: string,
  models: ValueType[],
  file: PythonFile,
): string | undefined {
  const { name, args } = member;
  const parent = models.find(({ isSuper }) => isSuper);
  const update = name.text === 'copy' ? args.value('update') : undefined;
  if (method.risk) return method.risk;
  if (args.hasSplat && method.keywords && name.text !== 'dict')
    return `\`${to}\` takes fewer arguments.`;
  if (models.length === 0) return undefined;
  if (models.some(hasForeignBase))
    return `A base class from outside the repository may have a \`${name.text}\` of its own.`;
  return (
    (parent && riskOfSuper(parent, to, file)) ??
    (method.onlyForwards ? undefined : riskOfNewMember(member, to, file)) ??
    (name.text === 'copy' ? riskOfOwnCopy(models, file) : undefined) ??
    (update && riskOfExtras(update, models, file))
  );
}

function editsFor(
  { node, receiver, name, call, args }: Member,
  method: Method,
  to: string,
  models: ValueType[],
): Edit[] {
  // `model_fields` on an instance is deprecated in its turn.
  const isInstance =
    models.length > 0 && models.every(({ kind, isSuper }) => kind === 'instance' && !isSuper);
  if (to === 'model_fields' && isInstance)
    return [replace(node, py`${ref('builtins.type')}(${receiver}).model_fields`)];
  // In pydantic 1 this was the older name of `exclude_unset`.
  const skip = method.keywords ? args.keywords.get('skip_defaults')?.get('name') : undefined;
  return [
    replace(name, to),
    ...(skip ? [replace(skip, 'exclude_unset')] : []),
    ...(method.passes && call ? [addArguments(call, [method.passes])] : []),
  ];
}

function check(member: Member, file: PythonFile): Finding | undefined {
  const name = member.name.text;
  const method = METHODS[name];
  if (!method || (!member.call && !/^(__|parse_obj|from_orm)/.test(name))) return undefined;
  const types = file.types.possibleTypesOf(member.receiver);
  if (types.some((type) => isVersion1(type, file))) return undefined;
  const { to } = method;
  if (!to || !fits(member, method)) return manual(method.advice ?? `Use \`${to}\`.`);
  const models = types.filter((type) => file.inherits(type, MODELS));
  if (name === 'from_orm' && !models.every((model) => mayReadAttributes(model, file)))
    return manual('Set `from_attributes=True` in the config, then use `model_validate`.');
  return safeUnless(
    riskOf(member, method, to, models, file),
    ...editsFor(member, method, to, models),
  );
}

export default defineRewrite({
  id: 'pydantic-methods',
  why: "In pydantic 2 a model's methods start with model_.",
  requires: { pydantic: '2.0' },
  visitors: () => [
    memberVisitor(
      { names: Object.keys(METHODS), classes: MODELS, includesClass: true, isTelling },
      check,
    ),
  ],
});
