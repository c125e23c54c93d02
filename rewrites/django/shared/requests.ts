/** Django's request, and what the repository does to its `META`. */
import {
  describePlace,
  isTestFile,
  type Node,
  type PythonFile,
  type Receivers,
  type WordUse,
} from '../../../src/engine/api/index.js';
import { lastWord } from './names.js';

const MUTATORS = ['pop', 'update', 'setdefault', 'clear'];

/** Views seldom declare the type of a request, so its name has to tell. */
export function isNamedRequest(value: Node | undefined): boolean {
  return /(^|_)req(uest)?$/.test(lastWord(value));
}

export const REQUESTS: Receivers = {
  classes: [
    'django.http.HttpRequest',
    'django.http.request.HttpRequest',
    'django.core.handlers.wsgi.WSGIRequest',
    'django.core.handlers.asgi.ASGIRequest',
  ],
  isConventional: isNamedRequest,
};

/** `headers` is a copy of `META`, made on first use, so it misses a later change to the variable. */
export function riskOfStaleHeader(
  variable: string,
  { repository }: PythonFile,
): string | undefined {
  const mayChange = ({ key, place }: WordUse): boolean => {
    if (key !== undefined) return key === variable;
    // A test's helper that fills `META` from its arguments is given the keys by the tests beside it.
    return (
      !isTestFile(place.path) ||
      repository.usesOf({ word: variable }).some((use) => use.place.path === place.path)
    );
  };
  const change = [
    ...repository.usesOf({ word: 'META', kinds: ['member'], actions: ['write-item'] }),
    ...repository.usesOf({ word: 'META', kinds: ['member'], next: MUTATORS }),
    // `environ` is the same dict.
    ...repository
      .usesOf({ word: 'environ', kinds: ['member'], actions: ['write-item'] })
      .filter(({ owner = '' }) => /req(uest)?$/.test(owner)),
  ].find(mayChange);
  return (
    change &&
    `${describePlace(change.place)} ${change.key ? 'changes' : 'may change'} \`${variable}\` in \`META\`, and \`headers\` is a copy that may miss that.`
  );
}
