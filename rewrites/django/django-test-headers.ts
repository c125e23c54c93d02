import {
  argumentsOf,
  describePlace,
  findMember,
  py,
  removeElement,
  replace,
  safeUnless,
  verdictOn,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { headerOf } from './shared/headers.js';
import { onePerLine } from './shared/layout.js';
import { lastWord } from './shared/names.js';
import { isTestFile } from './shared/tests.js';

const CLIENTS = ['django.test', 'django.test.client'].flatMap((module) => [
  `${module}.Client`,
  `${module}.RequestFactory`,
]);
const REST_CLIENTS = ['APIClient', 'APIRequestFactory'].map(
  (name) => `rest_framework.test.${name}`,
);
const METHOD = /^(get|post|put|patch|delete|head|options|trace|generic)$/;
/** The customary names, pytest-django's fixtures among them. */
const USUAL_CLIENT = /^(self\.)?((admin_)?client|rf|(request_)?factory)$/;

function setsClientClass({ scopes }: PythonFile): boolean {
  return scopes.allBindings('client_class').length > 0;
}

function takesHeaders(callee: Node, file: PythonFile): boolean {
  if (file.refersTo(callee, ...CLIENTS)) return true;
  const client = callee.get('object');
  if (!client || !METHOD.test(lastWord(callee))) return false;
  const isConventional = (): boolean =>
    isTestFile(file) &&
    USUAL_CLIENT.test(client.text) &&
    !file.typeOf(client) &&
    !setsClientClass(file);
  return verdictOn(client, { classes: CLIENTS, isConventional }, file, lastWord(callee)) === 'yes';
}

/**
 * Every method goes through `generic`, and an override of either may look for the old keywords.
 * Views have methods of these names too, so only the subclasses of a client count.
 */
function riskOfOwnClient(callee: Node, file: PythonFile): string | undefined {
  if (file.refersTo(callee, ...CLIENTS)) return undefined;
  const type = file.typeOf(callee.get('object'));
  for (const method of [lastWord(callee), 'generic']) {
    const subclasses = (type?.isExact ? [] : [...CLIENTS, ...REST_CLIENTS]).flatMap((client) =>
      file.repository.subclassesOf(client),
    );
    const own = findMember([...(type?.definitions ?? []), ...subclasses], method);
    if (own)
      return `${describePlace(own.place)} overrides \`${method}\`, and may expect the old keywords.`;
  }
  return undefined;
}

function variableOf(argument: Node): string {
  const name = argument.is('keyword_argument') ? argument.get('name')?.text : undefined;
  return name?.startsWith('HTTP_') && headerOf(name) ? name : '';
}

export default defineDjangoRewrite({
  id: 'django-test-headers',
  why: 'The test client takes headers under their own names.',
  since: '4.2',
  looksAt: { text: /\bHTTP_[A-Z\d_]+\s*=(?!=)/, nodes: ['call'] },
  check(call, file) {
    const callee = call.get('function');
    const { all, keywords, hasSplat } = argumentsOf(call);
    const [first, ...rest] = all.filter(variableOf);
    if (!first || !callee || hasSplat || !takesHeaders(callee, file)) return undefined;
    // The asynchronous client takes `HTTP_ACCEPT` for a header of that very name.
    if (call.parent?.is('await')) return undefined;
    // While following redirects the client sets the host itself, and `headers` would override that.
    if (keywords.has('headers') || (keywords.has('follow') && keywords.has('HTTP_HOST')))
      return undefined;
    const passedOver = all
      .slice(first.index, rest.at(-1)?.index ?? 0)
      .filter((other) => !variableOf(other));
    const hasCall = (argument: Node): boolean => argument.text.includes('(');
    if (passedOver.some(hasCall) && rest.some(hasCall)) return undefined;
    const pairs = [first, ...rest].map(
      (argument) =>
        py`${file.literal(headerOf(variableOf(argument)) ?? '')}: ${argument.get('value') ?? ''}`,
    );
    const isTall =
      rest.length > 0 && [first, ...rest].every(({ start }) => file.source.lines.startsLine(start));
    const headers = isTall ? onePerLine('headers={', pairs, '}') : py`headers={${pairs}}`;
    return safeUnless(
      riskOfOwnClient(callee, file),
      replace(first, headers),
      ...rest.map(removeElement),
    );
  },
});
