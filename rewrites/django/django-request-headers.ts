import {
  argumentsOf,
  callOf,
  isTarget,
  replace,
  safeUnless,
  stringLiteral,
  stringParts,
  stringValue,
  type Node,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { headerOf, isRequest } from './shared/headers.js';
import { lastWord } from './shared/names.js';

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

export default defineDjangoRewrite({
  id: 'django-request-headers',
  why: 'request.headers reads a header under its own name.',
  since: '2.2',
  looksAt: { attributes: ['META'] },
  check(meta, file) {
    const [request, name] = meta.children;
    const key = keyReadFrom(meta);
    const header = headerOf(stringValue(key) ?? '');
    if (!key?.is('string') || !header || !name || !isRequest(request)) return undefined;
    const isChanged = file.once(isWritten, () => file.source.nodesOfWord('META').some(isWritten));
    if (isChanged) return undefined;
    const finding = safeUnless(
      OFTEN_REWRITTEN.test(header) &&
        'Middleware may set this header in `META` after `headers` has made its copy.',
      replace(name, 'headers'),
      replace(key, stringLiteral(header, stringParts(key).quote.charAt(0))),
    );
    // A test's stand-in for a request, such as `Mock(META=...)`, has no `headers`.
    return { ...finding, inherited: 'META' };
  },
});
