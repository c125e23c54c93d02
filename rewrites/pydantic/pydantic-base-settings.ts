import { defineRewrite, describePlace, type PythonFile } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { FIELDS, OLD_SETTINGS, relativesOf, SETTINGS } from './shared/models.js';

/** Whether a module has a part of a settings class that this file starts. */
function holdsSettings(path: string, file: PythonFile): boolean {
  return (
    path === file.path ||
    file.source
      .nodesOfWord('class')
      .flatMap(({ parent }) => (parent ? file.types.instancesOf(parent) : []))
      .filter((type) => file.inherits(type, OLD_SETTINGS))
      .some((type) => relativesOf(type, file).some(({ place }) => place.path === path))
  );
}

function riskIn(file: PythonFile): string | undefined {
  if (!file.supports({ 'pydantic-settings': '0' }))
    return 'It needs pydantic-settings, which the project does not declare.';
  const variable = file.repository
    .usesOf({ word: 'env', kinds: ['keyword'], alongside: ['Field'] })
    .find(
      ({ place, passedTo = '' }) => FIELDS.includes(passedTo) && holdsSettings(place.path, file),
    );
  return (
    variable &&
    `pydantic-settings ignores the \`env=\` at ${describePlace(variable.place)}; \`validation_alias\` takes its place.`
  );
}

const MOVES = Object.fromEntries(OLD_SETTINGS.map((name) => [name, SETTINGS]));

export default defineRewrite({
  id: 'pydantic-base-settings',
  why: 'BaseSettings moved to the pydantic-settings package.',
  requires: { pydantic: '2.0' },
  gone: '2.0',
  visitors: () =>
    ruleVisitors({ rename: MOVES }).map((move) => ({
      looksAt: move.looksAt,
      check: (node, file) =>
        [move.check(node, file) ?? []].flat().map((finding) => {
          const message = riskIn(file);
          return message ? { ...finding, level: 'unsafe', message } : finding;
        }),
    })),
});
