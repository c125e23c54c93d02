import {
  argumentsOf,
  defineRewrite,
  manual,
  ref,
  replace,
  safe,
  safeUnless,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { asModelConfig, settingsOf, type Setting } from './shared/config-class.js';
import { REMOVED_KEYS, RENAMED_KEYS } from './shared/config-keys.js';
import { classHolding, lineageOf, MODELS, SETTINGS, usesVersion1 } from './shared/models.js';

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

function isConfigRead(file: PythonFile): boolean {
  return file.once(isConfigRead, () =>
    file.source
      .nodesOfWord('Config')
      .some(({ field, parent }) => field === 'attribute' && !file.qualifiedName(parent)),
  );
}

function riskOf(model: Node, isKnown: boolean): string | undefined {
  if (!isKnown) return 'This file does not show that the class is a pydantic 2 model.';
  const hasFields = model.get('body')?.children.some(({ children }) => children[0]?.get('type'));
  return hasFields
    ? undefined
    : 'This looks like a base for other models, which may inherit from its `Config`.';
}

const configClass: Visitor = {
  looksAt: { words: ['Config'], phrase: /(?<=\bclass\s{1,40})/ },
  check({ parent: config }, file) {
    const model = config?.is('class_definition') ? classHolding(config) : undefined;
    if (!config || !model) return undefined;
    const isKnown = file.isSubclass(model, MODELS) === true;
    const mayBeModel = lineageOf(model, file).hasForeignBase && !usesVersion1(file);
    if (!isKnown && !(mayBeModel && TELLTALE_KEYS.test(config.text))) return undefined;
    if (
      argumentsOf(config).all.some(
        (base) => !file.refersTo(base, 'builtins.object', 'pydantic.BaseConfig'),
      )
    )
      return manual(`${BY_HAND} A model inherits the settings of its bases by itself.`);
    if (isConfigRead(file)) return manual(`${BY_HAND} This file also reads a \`Config\` by name.`);
    const settings = settingsOf(config);
    if (typeof settings === 'string') return manual(settings);
    const isSettings = file.isSubclass(model, [SETTINGS]);
    const maker = ref(isSettings ? 'pydantic_settings.SettingsConfigDict' : 'pydantic.ConfigDict');
    const edits = asModelConfig(config, settings, maker);
    const hasBoth = file.scopes.bindingsIn(model, 'model_config').length > 0;
    if (!edits || hasBoth || changesScope(settings, [config, model], file)) return manual(BY_HAND);
    return safeUnless(riskOf(model, isKnown) ?? settings.find(({ risk }) => risk)?.risk, ...edits);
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
