import {
  argumentsOf,
  callOf,
  isBehindFeatureTest,
  isFallback,
  replace,
  safeUnless,
  unknownReceiver,
  wrapped,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { lastWord } from './shared/names.js';

function isOnlyTested(node: Node): boolean {
  const { parent, field, index } = wrapped(node);
  if (parent?.is('boolean_operator')) return isOnlyTested(parent);
  if (parent?.is('conditional_expression')) return index === 1;
  return (
    field === 'condition' || (parent?.is('not_operator', 'if_clause', 'assert_statement') ?? false)
  );
}

/** An authentication backend's method of this name takes a request, so it is not the one called. */
function definesMethod(name: string, { scopes }: PythonFile): boolean {
  return scopes
    .allBindings(name)
    .some(({ value }) => value?.get('parameters')?.children.length === 1);
}

export default defineDjangoRewrite({
  id: 'django-user-attributes',
  why: "A user's is_authenticated and is_anonymous are attributes, not methods.",
  since: '1.10',
  gone: '2.0',
  looksAt: { attributes: ['is_authenticated', 'is_anonymous'] },
  check(attribute, file) {
    const call = callOf(attribute);
    const user = attribute.get('object');
    const name = lastWord(attribute);
    if (!call || !user || argumentsOf(call).all.length > 0) return undefined;
    if (isFallback(call) || isBehindFeatureTest(call) || definesMethod(name, file))
      return undefined;
    if (file.source.lexed.words.has('callable')) return undefined;
    const origin = file.valueOf(user) ?? user;
    const isOfRequest =
      lastWord(origin) === 'user' && /request$/.test(lastWord(origin.get('object')));
    const isLikely = /user$/i.test(lastWord(user)) && file.source.lexed.words.has('django');
    if (!isOfRequest && !isLikely) return undefined;
    const risk = isOfRequest
      ? !file.supports({ django: '2.0' }) &&
        !isOnlyTested(call) &&
        'Before Django 2.0 the attribute only acts like a bool.'
      : `${unknownReceiver(user, ['User'])} A method that is not called is always true.`;
    return safeUnless(risk, replace(call, attribute));
  },
});
