import {
  describePlace,
  replace,
  safeUnless,
  type Node,
  type PythonFile,
  type WordUse,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { isSettingsFile, SETTINGS_PATH } from './shared/settings.js';

const OLD = /django\.db\.backends\.postgresql_psycopg2(?=['"])/;
const NEW = 'django.db.backends.postgresql';

/** Whether the string is the value of an `ENGINE`, or the default in a lookup that gives it. */
function isEngine(string: Node): boolean {
  const holder = string.ancestor('pair', 'assignment', 'comparison_operator');
  const keyword = string.parent?.is('keyword_argument') ? string.previous : undefined;
  const labels = [keyword, holder?.is('comparison_operator') ? undefined : holder?.children[0]];
  return labels.some((label) => label && label !== string && /engine\W*$/i.test(label.text));
}

function isTest({ action, passedTo = '' }: WordUse): boolean {
  return action === 'compare' || /\.(endswith|r?find|search|match)$/.test(passedTo);
}

/** Where code tells the two names apart. */
function recogniser({ repository }: PythonFile): WordUse | undefined {
  const strings = (word: string): WordUse[] => repository.usesOf({ word, kinds: ['string'] });
  const keysBeside = ({ place }: WordUse): WordUse[] =>
    strings('ENGINE').filter((key) => key.place.path === place.path);
  // Outside the settings, and with no `ENGINE` key to be the value of, the name is a constant to test for.
  const isConstant = (use: WordUse): boolean =>
    !SETTINGS_PATH.test(use.place.path) &&
    !keysBeside(use).some(({ action }) => action === 'compare');
  const ofOld = [
    ...strings('postgresql_psycopg2').filter((use) => isTest(use) || isConstant(use)),
    ...strings('psycopg2').filter((use) => isTest(use) && keysBeside(use).length > 0),
  ];
  const ofNew = strings('postgresql').filter(
    (use) => isTest(use) && (use.name === NEW || use.passedTo?.endsWith('[].endswith')),
  );
  // A test that lists both names takes either.
  const standsAlone =
    (others: readonly WordUse[]) =>
    ({ place }: WordUse): boolean =>
      !others.some(
        ({ place: { path, line = 0 } }) =>
          path === place.path && Math.abs(line - (place.line ?? 0)) <= 1,
      );
  return ofOld.find(standsAlone(ofNew)) ?? ofNew.find(standsAlone(ofOld));
}

export default defineDjangoRewrite({
  id: 'django-postgresql-engine',
  why: 'The PostgreSQL backend is now django.db.backends.postgresql.',
  since: '1.9',
  gone: '3.0',
  looksAt: { strings: OLD },
  check(string, file) {
    if (!isSettingsFile(file) || !isEngine(string)) return undefined;
    const use = recogniser(file);
    return safeUnless(
      use && `${describePlace(use.place)} tells the old name from the new.`,
      replace(string, string.text.replace(OLD, NEW)),
    );
  },
});
