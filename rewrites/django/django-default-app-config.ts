import {
  isBehindFeatureTest,
  manual,
  removeStatement,
  safe,
  scopeOf,
  stringValue,
  unsafe,
} from '../../src/engine/api/index.js';
import { assignmentTo } from './shared/assignments.js';
import { defineDjangoRewrite } from './shared/define.js';

export default defineDjangoRewrite({
  id: 'django-default-app-config',
  why: "Django finds an app's AppConfig by itself.",
  since: '3.2',
  gone: '4.1',
  appliesTo: (path) => /(^|\/)__init__\.py$/.test(path),
  looksAt: { words: ['default_app_config'] },
  check(name, file) {
    const assignment = assignmentTo(name);
    const binding = file.names.soleBinding(name);
    if (!assignment || !binding || !scopeOf(name).is('module')) return undefined;
    if (file.scopes.usesOf(binding).length > 0 || file.repository.takerOf(name.text))
      return undefined;
    const removal = removeStatement(assignment.statement);
    if (file.supports({ django: '4.1' })) return safe(removal);
    if (isBehindFeatureTest(name)) return undefined;
    const [, app, module] = /(\w+)\.(\w+)\.\w+$/.exec(stringValue(assignment.value) ?? '') ?? [];
    const folder = file.path.split('/').at(-2) ?? app;
    return app && (module !== 'apps' || app !== folder)
      ? manual("Move the class to this app's `apps` module, then remove this line.")
      : unsafe('If `apps.py` holds several AppConfigs, this one needs `default = True`.', removal);
  },
});
