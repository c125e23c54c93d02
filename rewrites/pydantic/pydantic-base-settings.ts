import { defineRewrite, type PythonFile } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { SETTINGS } from './shared/models.js';

function riskIn(file: PythonFile): string | undefined {
  if (!file.supports({ 'pydantic-settings': '0' }))
    return 'It needs pydantic-settings, which the project does not declare.';
  const namesVariable = file.source
    .nodesOfWord('env')
    .some(({ field, parent }) => field === 'name' && parent?.is('keyword_argument'));
  return namesVariable
    ? 'pydantic-settings ignores `Field(env=...)`; `validation_alias` takes its place.'
    : undefined;
}

const MOVES = { 'pydantic.BaseSettings': SETTINGS, 'pydantic.env_settings.BaseSettings': SETTINGS };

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
