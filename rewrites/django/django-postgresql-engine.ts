import { replace, safeUnless, type Node } from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { isSettingsFile } from './shared/settings.js';

const OLD = /django\.db\.backends\.postgresql_psycopg2(?=['"])/;

/** Whether the string is the value of an `ENGINE`, or the default in a lookup that gives it. */
function isEngine(string: Node): boolean {
  const holder = string.ancestor('pair', 'assignment', 'comparison_operator');
  const keyword = string.parent?.is('keyword_argument') ? string.previous : undefined;
  const labels = [keyword, holder?.is('comparison_operator') ? undefined : holder?.children[0]];
  return labels.some((label) => label && label !== string && /engine\W*$/i.test(label.text));
}

export default defineDjangoRewrite({
  id: 'django-postgresql-engine',
  why: 'The PostgreSQL backend is now django.db.backends.postgresql.',
  since: '1.9',
  gone: '3.0',
  looksAt: { strings: OLD },
  check(string, file) {
    if (!isSettingsFile(file) || !isEngine(string)) return undefined;
    const isCompared = file.once(OLD, () =>
      [...file.source.text.matchAll(/postgresql_psycopg2/g)].some(({ index }) =>
        file.source.nodeAt(index).ancestor('comparison_operator'),
      ),
    );
    return safeUnless(
      isCompared && 'This file also compares something with the old name.',
      replace(string, string.text.replace(OLD, 'django.db.backends.postgresql')),
    );
  },
});
