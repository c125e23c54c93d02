import {
  argumentsOf,
  defineRewrite,
  describePlace,
  manual,
  ref,
  replace,
  safe,
  safeUnless,
  scopeOf,
  type Node,
  type PythonFile,
  type ValueType,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { asModelConfig, settingsOf, type Setting } from './shared/config-class.js';
import { REMOVED_KEYS, RENAMED_KEYS } from './shared/config-keys.js';
import { readerOfConfig } from './shared/config-readers.js';
import {
  ALL_SETTINGS,
  classHolding,
  hasForeignBase,
  isVersion1,
  MODELS,
  OLD_SETTINGS,
  usesVersion1,
} from './shared/models.js';

const TELLTALE_KEYS = new RegExp(
  `\\b(${[...Object.keys(RENAMED_KEYS), 'from_attributes', 'populate_by_name', 'arbitrary_types_allowed', 'json_schema_extra', 'use_enum_values', 'validate_assignment'].join('|')})\\b`,
);
const BY_HAND = 'Pass its settings to `model_config = ConfigDict(...)`.';

/** Whether a value would see other names once it is written in the model's body. */
function changesScope(settings: Setting[], scopes: Node[], file: PythonFile): boolean {
  return settings
    .flatMap(({ value }) => value.descendants())
    .filter((node) => node.is('identifier') && file.scopes.roleOf(node) === 'reference')
    .some(({ text }) =>
      scopes.some((scope) => file.scopes.bindingsIn(scope, text).some(({ value }) => value)),
    );
}

/** Whether the model's own body uses the name. */
function isNamedInBody(model: Node, config: Node, file: PythonFile): boolean {
  return file.source
    .nodesOfWord('Config', model)
    .some(
      (word) =>
        word.parent !== config &&
        scopeOf(word) === model &&
        file.scopes.roleOf(word) === 'reference',
    );
}

function riskOf(type: ValueType, settings: Setting[], file: PythonFile): string | undefined {
  if (!file.inherits(type, MODELS))
    return 'The code does not show that the class is a pydantic 2 model.';
  if (file.inherits(type, OLD_SETTINGS) && !file.supports({ 'pydantic-settings': '0' }))
    return 'It needs pydantic-settings, which the project does not declare.';
  const custom = hasForeignBase(type) && settings.find(({ key }) => !TELLTALE_KEYS.test(key));
  return (
    settings.find(({ risk }) => risk)?.risk ??
    (custom
      ? `A base class from outside the repository may read \`${custom.key}\` from \`Config\`.`
      : undefined)
  );
}

const configClass: Visitor = {
  looksAt: { words: ['Config'], phrase: /(?<=\bclass\s{1,40})/ },
  check({ parent: config }, file) {
    const model = config?.is('class_definition') ? classHolding(config) : undefined;
    if (!config || !model) return undefined;
    const type = file.types.instancesOf(model);
    const mayBeModel =
      hasForeignBase(type) && TELLTALE_KEYS.test(config.text) && !usesVersion1(file);
    if (!(file.inherits(type, MODELS) || mayBeModel) || isVersion1(type, file)) return undefined;
    if (
      argumentsOf(config).all.some(
        (base) => !file.refersTo(base, 'builtins.object', 'pydantic.BaseConfig'),
      )
    )
      return manual(`${BY_HAND} A model inherits the settings of its bases by itself.`);
    const settings = settingsOf(config);
    if (typeof settings === 'string') return manual(settings);
    const isSettings = file.inherits(type, ALL_SETTINGS);
    const maker = ref(isSettings ? 'pydantic_settings.SettingsConfigDict' : 'pydantic.ConfigDict');
    const edits = asModelConfig(config, settings, maker);
    const hasBoth = file.scopes.bindingsIn(model, 'model_config').length > 0;
    if (
      !edits ||
      hasBoth ||
      isNamedInBody(model, config, file) ||
      changesScope(settings, [config, model], file)
    )
      return manual(BY_HAND);
    const reader = readerOfConfig(type, file);
    if (reader?.isCertain)
      return manual(`${BY_HAND} ${describePlace(reader.place)} uses this \`Config\` by name.`);
    const doubt =
      reader && `${describePlace(reader.place)} reads a \`Config\` by name, which may be this one.`;
    return safeUnless(doubt ?? riskOf(type, settings, file), ...edits);
  },
};

const extraMember: Visitor = {
  looksAt: {
    names: ['allow', 'forbid', 'ignore'].flatMap((member) =>
      ['pydantic', 'pydantic.config'].map((module) => `${module}.Extra.${member}`),
    ),
  },
  check: (node, file) => safe(replace(node, file.literal(node.get('attribute')?.text ?? ''))),
};

const OLD_KEYS = {
  ...RENAMED_KEYS,
  ...Object.fromEntries(
    Object.entries(REMOVED_KEYS).flatMap(([key, advice]) =>
      // It is deprecated, but still a key of `ConfigDict`.
      key === 'json_encoders' ? [] : [[key, { advice }]],
    ),
  ),
};

export default defineRewrite({
  id: 'pydantic-config',
  why: 'In pydantic 2, model_config replaces the inner Config class.',
  requires: { pydantic: '2.0' },
  visitors: () => [
    configClass,
    extraMember,
    ...ruleVisitors({ 'rename-argument': { 'pydantic.ConfigDict': OLD_KEYS } }).map((visitor) => ({
      ...visitor,
      looksAt: { ...visitor.looksAt, needs: ['ConfigDict'] },
    })),
  ],
});
