import {
  defineRewrite,
  manual,
  memberVisitor,
  py,
  ref,
  replace,
  safe,
  wrapped,
  type MemberCheck,
  type MemberSpec,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { valuesPassed } from './shared/members.js';
import { mentions, within } from './shared/places.js';

const MODULE = 'xml.etree.ElementTree';

const elements = {
  classes: within(MODULE, 'Element ElementTree'),
  includesClass: true,
  gone: '3.9',
  // lxml keeps both methods, and `list()` means something else for its objectify.
  isTelling: (_, file) => mentions(file, 'ElementTree', 'cElementTree') && !mentions(file, 'lxml'),
} satisfies Partial<MemberSpec>;

const getchildren: MemberCheck = (member, file) => {
  const { receiver, call } = member;
  if (!call || valuesPassed(member)?.length !== 0) return manual('Use `list(element)`.');
  const isLength = file.refersTo(
    call.parent?.parent?.get('function'),
    'builtins.len',
    'builtins.list',
  );
  return safe(replace(call, isLength ? receiver : py`${ref('builtins.list')}(${receiver})`));
};

const getiterator: MemberCheck = (member, file) => {
  const { receiver, name, call } = member;
  const values = valuesPassed(member);
  if (!call || !values) return manual('Use `list(element.iter())`.');
  const place = wrapped(call);
  // The tree may change during a loop or before a generator runs, so those keep their list.
  const isConsumed =
    (place.parent?.is('for_in_clause') && !place.parent.parent?.is('generator_expression')) ||
    file.refersTo(place.parent?.parent?.get('function'), 'builtins.list');
  return safe(
    isConsumed
      ? replace(name, 'iter')
      : replace(call, py`${ref('builtins.list')}(${receiver}.iter(${values}))`),
  );
};

export default defineRewrite({
  id: 'element-tree',
  why: 'ElementTree is fast without cElementTree, and has lost getchildren and getiterator.',
  requires: { python: '3.3' },
  visitors: () => [
    ...ruleVisitors({ rename: { 'xml.etree.cElementTree': MODULE + ':' } }),
    memberVisitor({ ...elements, names: ['getchildren'] }, getchildren),
    memberVisitor({ ...elements, names: ['getiterator'] }, getiterator),
  ],
});
