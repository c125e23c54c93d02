import {
  isLiteral,
  manual,
  py,
  removeStatement,
  replace,
  safeUnless,
  scopeOf,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { assignmentTo, type Assignment } from './shared/assignments.js';
import { defineDjangoRewrite, revival } from './shared/define.js';
import { onePerLine } from './shared/layout.js';
import { mixingRisk, readsOf, settingVisitor } from './shared/settings.js';

const STORAGES = [
  {
    old: 'DEFAULT_FILE_STORAGE',
    key: 'default',
    usual: 'django.core.files.storage.FileSystemStorage',
  },
  {
    old: 'STATICFILES_STORAGE',
    key: 'staticfiles',
    usual: 'django.contrib.staticfiles.storage.StaticFilesStorage',
  },
];

/** The old settings in the order of the file, if one dictionary can stand for them. */
function mergeable(scope: Node, file: PythonFile): Assignment[] | undefined {
  const bindings = STORAGES.map(({ old }) => file.scopes.bindingsIn(scope, old));
  const settings = bindings
    .flatMap(([binding]) => (binding && assignmentTo(binding.node)) ?? [])
    .sort((a, b) => a.target.start - b.target.start);
  const [first, second] = settings;
  const isMergeable =
    settings.length === bindings.flat().length &&
    settings.every((setting) => readsOf(setting, file).length === 0) &&
    (!second || (second.statement.parent === first?.statement.parent && isLiteral(second.value)));
  // STORAGES replaces both keys, so under a star import it would undo the one that is not set here.
  const hidesOther = !second && file.scopes.starImports.length > 0;
  return isMergeable && !hidesOther && !file.source.lexed.words.has('STORAGES')
    ? settings
    : undefined;
}

export default defineDjangoRewrite({
  id: 'django-storages',
  why: 'STORAGES replaces DEFAULT_FILE_STORAGE and STATICFILES_STORAGE.',
  since: '4.2',
  gone: '5.1',
  ...settingVisitor(
    STORAGES.map(({ old }) => old),
    ({ target }, file) => {
      const settings = mergeable(scopeOf(target), file);
      if (!settings)
        return manual('Set the `default` and `staticfiles` keys of `STORAGES` instead.');
      const [first, second] = settings;
      if (first?.target !== target) return undefined;
      const entries = STORAGES.map(({ old, key, usual }) => {
        const backend =
          settings.find((setting) => setting.target.text === old)?.value ?? file.literal(usual);
        return py`${file.literal(key)}: {\n    ${file.literal('BACKEND')}: ${backend},\n}`;
      });
      const risks = settings.map((setting) => mixingRisk(setting, file));
      return safeUnless(
        revival(target.text, '5.1', file) ?? risks.find(Boolean),
        replace(target, 'STORAGES'),
        replace(first.value, onePerLine('{', entries, '}')),
        ...(second ? [removeStatement(second.statement)] : []),
      );
    },
  ),
});
