import {
  argumentsOf,
  callOf,
  describePlace,
  isTarget,
  memberVisitor,
  replace,
  safeUnless,
  stringLiteral,
  stringParts,
  stringValue,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { headerOf } from './shared/headers.js';
import { lastWord } from './shared/names.js';
import { REQUESTS, riskOfStaleHeader } from './shared/requests.js';

/** Middleware for proxies, tokens and languages writes these to `META`. */
const OFTEN_REWRITTEN =
  /^(authorization|host|cookie|accept-language|x-(forwarded-.*|real-ip|csrftoken))$/;

/** The key in `META[key]`, `META.get(key)` or `key in META`. */
function keyReadFrom(meta: Node): Node | undefined {
  const { parent } = meta;
  if (parent?.is('subscript') && meta.field === 'value')
    return isTarget(parent) || parent.children.length > 2 ? undefined : parent.get('subscript');
  if (parent?.is('comparison_operator') && parent.children.length === 2 && meta.index === 1)
    return /^(not )?in$/.test(parent.tokens[1]?.type ?? '') ? parent.children[0] : undefined;
  const call = parent?.is('attribute') && lastWord(parent) === 'get' ? callOf(parent) : undefined;
  return call && argumentsOf(call).positional[0];
}

function isWritten({ field, parent }: Node): boolean {
  if (field !== 'attribute' || !parent) return field === 'name' || field === 'left';
  const user = parent.parent;
  if (user?.is('subscript')) return isTarget(user);
  return isTarget(parent) || /^(pop|update|setdefault|clear)$/.test(lastWord(user));
}

/** A test's stand-in for a request, such as `Mock(META=...)`, has no `headers`. */
function riskOfStandIn({ repository }: PythonFile): string | undefined {
  const [use] = [
    ...repository.usesOf({ word: 'META', kinds: ['member'], actions: ['write'] }),
    ...repository.usesOf({ word: 'META', kinds: ['keyword'] }),
  ];
  return (
    use &&
    `${describePlace(use.place)} sets a whole \`META\`, on an object that may have no \`headers\` to match.`
  );
}

export default defineDjangoRewrite({
  id: 'django-request-headers',
  why: 'request.headers reads a header under its own name.',
  since: '2.2',
  ...memberVisitor(
    { ...REQUESTS, names: ['META'], isTelling: () => false },
    ({ node, name }, file) => {
      const key = keyReadFrom(node);
      const variable = stringValue(key) ?? '';
      const header = headerOf(variable);
      if (!key?.is('string') || !header) return undefined;
      // Code that changes `META` reads best with one spelling.
      if (file.once(isWritten, () => file.source.nodesOfWord('META').some(isWritten)))
        return undefined;
      const risk =
        riskOfStaleHeader(variable, file) ??
        riskOfStandIn(file) ??
        (OFTEN_REWRITTEN.test(header) &&
          'Middleware may set this header in `META` after `headers` has made its copy.');
      return safeUnless(
        risk,
        replace(name, 'headers'),
        replace(key, stringLiteral(header, stringParts(key).quote.charAt(0))),
      );
    },
  ),
});
