import {
  argumentsOf,
  defineRewrite,
  manual,
  memberVisitor,
  ref,
  replace,
  safe,
  type MemberCheck,
} from '../../src/engine/api/index.js';
import { isUnbound } from './shared/members.js';
import { isDottedName, mentions } from './shared/places.js';

const PARSER = 'html.parser.HTMLParser';

const unescape: MemberCheck = (member, file) => {
  const { node, receiver } = member;
  const isThrowaway =
    file.refersTo(receiver.get('function'), PARSER) && argumentsOf(receiver).all.length === 0;
  return isThrowaway || (isDottedName(receiver) && !isUnbound(member, file))
    ? safe(replace(node, ref('html.unescape')))
    : manual('Call `html.unescape`, which needs no parser.');
};

export default defineRewrite({
  id: 'html-unescape',
  why: 'Python 3.9 removed HTMLParser.unescape in favour of html.unescape.',
  requires: { python: '3.4' },
  gone: '3.9',
  ...memberVisitor(
    {
      names: ['unescape'],
      classes: [PARSER],
      includesClass: true,
      isTelling: (receiver, file) =>
        mentions(file, 'HTMLParser') && file.qualifiedName(receiver) === undefined,
    },
    unescape,
  ),
});
