import {
  manual,
  removeComment,
  removeStatement,
  replaceRange,
  safeUnless,
  stringValue,
  type Edit,
  type Node,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import {
  bindingsOf,
  isTakenElsewhere,
  overrideRisk,
  readsOf,
  settingVisitor,
} from './shared/settings.js';

interface Default {
  /** As source, or as a string's content. */
  value: string;
  since: string;
  gone?: string;
  /** For a setting that is gone and was turned off. */
  advice?: string;
}

const DEFAULTS: Record<string, Default> = {
  USE_L10N: {
    value: 'True',
    since: '4.0',
    gone: '5.0',
    advice: 'Formatting is always localized. Use `{% localize off %}` or `FORMAT_MODULE_PATH`.',
  },
  DEFAULT_AUTO_FIELD: { value: 'django.db.models.BigAutoField', since: '6.0' },
  FORMS_URLFIELD_ASSUME_HTTPS: {
    value: 'True',
    since: '6.0',
    gone: '6.0',
    advice: 'Pass `assume_scheme="http"` to the URLFields that need it.',
  },
};

const HEADING =
  /(?<=^|\n)(\r?\n)?# Default primary key field type\r?\n# \S+#default-auto-field\s+$/;

/** `startproject` writes two comment lines for this one setting, after a blank line. */
function headingOf({ source, start }: Node): Edit[] {
  const match = HEADING.exec(source.slice({ start: 0, end: start }));
  if (!match) return [];
  const { index, 1: blank = '' } = match;
  return [
    replaceRange({ start: index, end: index + blank.length }, ''),
    ...source.commentsIn({ start: index, end: start }).map((line) => removeComment(line, source)),
  ];
}

export default defineDjangoRewrite({
  id: 'django-default-settings',
  why: 'This setting says what Django now does by default.',
  since: '4.0',
  ...settingVisitor(Object.keys(DEFAULTS), (setting, file) => {
    const { target, value, statement } = setting;
    const usual = DEFAULTS[target.text];
    if (!usual || !file.supports({ django: usual.since })) return undefined;
    const { gone, advice } = usual;
    if (value.is('false') && advice) return { ...manual(advice), gone };
    const isUsed = readsOf(setting, file).length > 0 || isTakenElsewhere(setting, file);
    if ((stringValue(value) ?? value.text) !== usual.value || isUsed) return undefined;
    if (bindingsOf(setting, file).length > 1) return undefined;
    const isIgnored = gone !== undefined && file.supports({ django: gone });
    return {
      ...safeUnless(
        !isIgnored && overrideRisk(setting, file),
        removeStatement(statement),
        ...headingOf(statement),
      ),
      gone,
    };
  }),
});
