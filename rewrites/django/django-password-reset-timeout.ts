import { manual, py, replace, safeUnless } from '../../src/engine/api/index.js';
import { defineDjangoRewrite, revival } from './shared/define.js';
import { bindingsOf, mixingRisk, readsOf, settingVisitor } from './shared/settings.js';

const NEW = 'PASSWORD_RESET_TIMEOUT';

export default defineDjangoRewrite({
  id: 'django-password-reset-timeout',
  why: 'PASSWORD_RESET_TIMEOUT, in seconds, replaces PASSWORD_RESET_TIMEOUT_DAYS.',
  since: '3.1',
  gone: '4.0',
  ...settingVisitor([`${NEW}_DAYS`], (setting, file) => {
    const { target, value } = setting;
    const isAlone = bindingsOf(setting, file).length === 1 && readsOf(setting, file).length === 0;
    if (!isAlone || file.source.lexed.words.has(NEW))
      return manual(`Set only \`${NEW}\`, in seconds.`);
    return safeUnless(
      revival(target.text, '4.0', file) ?? mixingRisk(setting, file),
      replace(target, NEW),
      replace(value, py`60 * 60 * 24 * ${value}`),
    );
  }),
});
