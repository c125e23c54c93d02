/** Settings modules, and what one of them can tell about the project's settings as a whole. */
import {
  isUsedInText,
  scopeOf,
  type Binding,
  type Finding,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../../src/engine/api/index.js';
import { assignmentTo, type Assignment } from './assignments.js';

const SETTINGS_PATH = /(^|[/_-])settings[/_.-]/;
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
  return file.settings.exported.includes(target.text) || isUsedInText(target.text, file.source);
}

/** Why the assignment may be overriding a value that is set in another place. */
export function overrideRisk({ target }: Assignment, file: PythonFile): string | undefined {
  const isLayer =
    scopeOf(target).is('class_definition') ||
    file.scopes.starImports.some(({ statement }) => statement.start < target.start) ||
    !(MAIN_MODULE.test(file.path) || listsApps(file));
  return isLayer ? `Settings that these build on may set \`${target.text}\` too.` : undefined;
}

/** Why another layer of settings may go on using the old form, which Django refuses beside the new. */
export function mixingRisk(setting: Assignment, file: PythonFile): string | undefined {
  const isLayered =
    overrideRisk(setting, file) !== undefined ||
    file.scopes.starImports.length > 0 ||
    file.settings.exported.includes('*') ||
    isTakenElsewhere(setting, file);
  return isLayered
    ? 'The settings span several places, and Django refuses a mix of the old form and the new.'
    : undefined;
}
