import {
  argumentsOf,
  callOf,
  describePlace,
  ref,
  replace,
  safeUnless,
  stringLiteral,
  stringParts,
  stringValue,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { lastWord, makerOf } from './shared/names.js';
import { routeFor } from './shared/routes.js';

const INCLUDE = ['django.urls.include', 'django.conf.urls.include'];
const OF_MATCH = ['resolver_match', 'resolve', 'ResolverMatch'];
const OF_PATTERNS = ['url_patterns', 'urlpatterns', 'get_resolver', 'URLPattern', 'URLResolver'];

/** Whether the view is a set of further patterns, which path() matches by prefix. Undefined if unsure. */
function isIncluded(view: Node, file: PythonFile): boolean | undefined {
  const value = unwrapped(file.valueOf(view) ?? view);
  if (value.is('tuple', 'list') || file.refersTo(value.get('function'), ...INCLUDE)) return true;
  if (INCLUDE.some((name) => makerOf(value, file) === `${name}()`)) return true;
  if (lastWord(value) === 'urls' && /site$/i.test(lastWord(value.get('object')))) return true;
  return /^(include|(\w+_)?urls)$/.test(lastWord(value.get('function') ?? value))
    ? undefined
    : false;
}

function withoutAnchors(regex: string, isPrefix: boolean): string | undefined {
  if (isPrefix) return regex === '' ? '' : /^\^(.*)$/.exec(regex)?.[1];
  return /^\^(.*)(?:\$|\\Z)$/.exec(regex)?.[1];
}

/** A match's `route` and a URL's `pattern` give the text as it is written, often for metrics or a site map. */
function riskOfReader({ repository }: PythonFile): string | undefined {
  const reader = [
    ...repository.usesOf({ word: 'route', kinds: ['member', 'string'], alongside: OF_MATCH }),
    ...repository.usesOf({ word: 'pattern', kinds: ['member'], alongside: OF_PATTERNS }),
  ].find(({ kind, action, owner, next = '', passedTo }) =>
    kind === 'string'
      ? passedTo === 'getattr'
      : /^(read|compare)$/.test(action) && owner !== 'self' && !/^(match|name)$/.test(next),
  );
  return reader && `${describePlace(reader.place)} reads the text of routes, which would change.`;
}

export default defineDjangoRewrite({
  id: 'django-path',
  why: 'path() says this route without a regular expression.',
  since: '2.0',
  looksAt: { names: ['django.urls.re_path'] },
  check(node, file) {
    const call = callOf(node);
    if (!call || argumentsOf(call).hasSplat) return undefined;
    const { value } = argumentsOf(call);
    const [pattern, view] = [value('route', 0), value('view', 1)];
    const regex = stringValue(pattern);
    if (!pattern?.is('string') || regex === undefined || !view) return undefined;
    const isPrefix = isIncluded(view, file);
    const body = isPrefix === undefined ? undefined : withoutAnchors(regex, isPrefix);
    const route = body === undefined ? undefined : routeFor(body);
    const isNameTaken =
      node.is('identifier') &&
      file.scopes.lookup('path', node).bindings.length > 0 &&
      file.names.meaningOf('path', node) !== 'django.urls.path';
    if (!route || isNameTaken) return undefined;
    const [typed] = route.typed;
    return safeUnless(
      typed
        ? `The view gets ${typed === 'int' ? 'an int' : 'a UUID'} where it got a string.`
        : riskOfReader(file),
      replace(node, ref('django.urls.path')),
      replace(pattern, stringLiteral(route.text, stringParts(pattern).quote.charAt(0))),
    );
  },
});
