import {
  describePlace,
  isBehindFeatureTest,
  manual,
  memberOf,
  memberVisitor,
  replace,
  safeUnless,
  wrapped,
  type MemberCheck,
  type MemberSpec,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { isPlainMethod, mayBeCalled, riskOfAssignment } from './shared/members.js';
import { lastWord } from './shared/names.js';
import { isNamedRequest } from './shared/requests.js';

function isOnlyTested(node: Node): boolean {
  const { parent, field, index } = wrapped(node);
  if (parent?.is('boolean_operator')) return isOnlyTested(parent);
  if (parent?.is('conditional_expression')) return index === 1;
  return (
    field === 'condition' || (parent?.is('not_operator', 'if_clause', 'assert_statement') ?? false)
  );
}

function isUserOfRequest(user: Node, file: PythonFile): boolean {
  const origin = file.valueOf(user) ?? user;
  const owner = origin.get('object');
  return lastWord(origin) === 'user' && isNamedRequest(owner);
}

const USERS: MemberSpec = {
  names: ['is_authenticated', 'is_anonymous'],
  classes: [
    ...['User', 'AbstractUser', 'AbstractBaseUser', 'AnonymousUser'].map(
      (name) => `django.contrib.auth.models.${name}`,
    ),
    'django.contrib.auth.base_user.AbstractBaseUser',
  ],
  isConventional: isUserOfRequest,
  isOverride: mayBeCalled,
  isTelling: (user, file) => /user$/i.test(lastWord(user)) && file.source.lexed.words.has('django'),
};

const check: MemberCheck = ({ node, receiver, name, call, args }, file) => {
  if (!call || args.all.length > 0 || isBehindFeatureTest(call)) return undefined;
  if (file.source.lexed.words.has('callable')) return undefined;
  // Middleware may put any object in `request.user`, and a method that is not called is always true.
  const method = (file.typeOf(receiver) ? [] : file.repository.definersOf(name.text))
    .flatMap((info) => memberOf(info, name.text) ?? [])
    .find(isPlainMethod);
  if (method)
    return manual(
      `${describePlace(method.place)} defines \`${name.text}\` as a method. Make that a property, then drop this call.`,
    );
  const isKnown = isUserOfRequest(receiver, file) || file.isInstance(receiver, USERS.classes);
  const risk = isKnown
    ? !file.supports({ django: '2.0' }) &&
      !isOnlyTested(call) &&
      'Before Django 2.0 the attribute only acts like a bool.'
    : 'A method that is not called is always true.';
  return safeUnless(risk || riskOfAssignment(name.text, file), replace(call, node));
};

export default defineDjangoRewrite({
  id: 'django-user-attributes',
  why: "A user's is_authenticated and is_anonymous are attributes, not methods.",
  since: '1.10',
  gone: '2.0',
  ...memberVisitor(USERS, check),
});
