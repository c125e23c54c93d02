/** Settings modules, and what one of them can tell about the project's settings as a whole. */
import {
  describePlace,
  isUsedInText,
  scopeOf,
  type Binding,
  type Finding,
  type Node,
  type Place,
  type PythonFile,
  type Visitor,
} from '../../../src/engine/api/index.js';
import { assignmentTo, type Assignment } from './assignments.js';

export const SETTINGS_PATH = /(^|[/_-])settings[/_.-]/;
const MAIN_MODULE = /(^|\/)(settings|base|common|defaults?|__init__)\.py$/;

function listsApps({ scopes, source }: PythonFile): boolean {
  return scopes.bindingsIn(source.root, 'INSTALLED_APPS').length > 0;
}

export function isSettingsFile(file: PythonFile): boolean {
  return SETTINGS_PATH.test(file.path) || listsApps(file);
}

/** Gives `check` each assignment to one of these settings, in a settings module or a class in it. */
export function settingVisitor(
  names: readonly string[],
  check: (setting: Assignment, file: PythonFile) => Finding | undefined,
): Visitor {
  return {
    looksAt: { words: names },
    check(name, file) {
      const setting = assignmentTo(name);
      const isSetting = setting && !scopeOf(name).is('function_definition') && isSettingsFile(file);
      return isSetting ? check(setting, file) : undefined;
    },
  };
}

export function bindingsOf({ target }: Assignment, file: PythonFile): readonly Binding[] {
  return file.scopes.bindingsIn(scopeOf(target), target.text);
}

export function readsOf(setting: Assignment, file: PythonFile): Node[] {
  const [binding] = bindingsOf(setting, file);
  return binding ? file.scopes.usesOf(binding) : [];
}

export function isTakenElsewhere({ target }: Assignment, file: PythonFile): boolean {
  return (
    isUsedInText(target.text, file.source) || file.repository.takerOf(target.text) !== undefined
  );
}

/** Where another file assigns to a setting of this name. */
function writerOf(name: string, { repository, path }: PythonFile): Place | undefined {
  return repository
    .usesOf({ word: name, kinds: ['name'], actions: ['write'] })
    .find(({ place }) => place.path !== path)?.place;
}

/** Whether these settings may be applied on top of others. */
function isLayer({ target }: Assignment, file: PythonFile): boolean {
  return (
    scopeOf(target).is('class_definition') ||
    file.scopes.starImports.some(({ statement }) => statement.start < target.start) ||
    !(MAIN_MODULE.test(file.path) || listsApps(file))
  );
}

/** Why the assignment may be overriding a value that is set in another place. */
export function overrideRisk(setting: Assignment, file: PythonFile): string | undefined {
  if (!isLayer(setting, file)) return undefined;
  const { target } = setting;
  const name = target.text;
  const writer = writerOf(name, file);
  if (writer)
    return `${describePlace(writer)} sets \`${name}\` too, and these settings may build on that.`;
  const mayBeSet =
    scopeOf(target).is('class_definition') ||
    file.scopes.starImports.length === 0 ||
    file.scopes.starImports.some(
      ({ module }) => file.repository.starBinding(module, name).verdict !== 'no',
    );
  return mayBeSet ? `Settings that these build on may set \`${name}\` too.` : undefined;
}

/** Why another layer of settings may go on using the old form, which Django refuses beside the new. */
export function mixingRisk(setting: Assignment, file: PythonFile): string | undefined {
  const name = setting.target.text;
  const taker = file.repository.takerOf(name);
  if (taker) return `${describePlace(taker)} uses \`${name}\` under its old name.`;
  const refusal = 'Django refuses a mix of the old form and the new.';
  const importer = file.repository.starImporter();
  if (importer) return `${describePlace(importer)} builds on these settings, and ${refusal}`;
  const isLayered =
    isLayer(setting, file) || file.scopes.starImports.length > 0 || isUsedInText(name, file.source);
  return isLayered ? `The settings span several places, and ${refusal}` : undefined;
}
