import {
  defineRewrite,
  manual,
  py,
  ref,
  replace,
  safe,
  wrapped,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { mentions, methodVisitor, type Change, type Receivers } from './shared/methods.js';
import { within } from './shared/places.js';

const MODULE = 'xml.etree.ElementTree';
const [ELEMENT, TREE] = [`${MODULE}.Element`, `${MODULE}.ElementTree`];
const GIVE_ELEMENTS =
  'fromstring fromstringlist XML SubElement ElementTree.getroot ElementTree.find ElementTree.parse Element.find Element.__iter__';
const GIVE_SEVERAL = [ELEMENT, TREE].flatMap((owner) =>
  within(owner, 'findall iter iterfind getchildren getiterator'),
);

const elements: Receivers = {
  classes: [ELEMENT, TREE],
  returns: {
    ...Object.fromEntries(within(MODULE, GIVE_ELEMENTS).map((name) => [name, ELEMENT])),
    ...Object.fromEntries(GIVE_SEVERAL.map((name) => [name, 'elements'])),
    'elements.__iter__': ELEMENT,
    [`${MODULE}.parse`]: TREE,
  },
  // lxml keeps both methods, and `list()` means something else for its objectify.
  isLikely: (_, file) => mentions(file, 'ElementTree', 'cElementTree') && !mentions(file, 'lxml'),
};

const getchildren: Change = ({ receiver, call, values }, file) => {
  if (!call || values?.length !== 0) return manual('Use `list(element)`.');
  const isLength = file.refersTo(
    call.parent?.parent?.get('function'),
    'builtins.len',
    'builtins.list',
  );
  return safe(replace(call, isLength ? receiver : py`${ref('builtins.list')}(${receiver})`));
};

const getiterator: Change = ({ receiver, name, call, values }, file) => {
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
    methodVisitor(elements, { getchildren, getiterator }, '3.9'),
  ],
});
