import {
  argumentsOf,
  defineRewrite,
  manual,
  ref,
  replace,
  safe,
} from '../../src/engine/api/index.js';
import { mentions, methodVisitor, type Change } from './shared/methods.js';
import { isDottedName } from './shared/places.js';

const PARSER = 'html.parser.HTMLParser';

const unescape: Change = ({ node, receiver }, file) => {
  const isThrowaway =
    file.refersTo(receiver.get('function'), PARSER) && argumentsOf(receiver).all.length === 0;
  return isThrowaway || (isDottedName(receiver) && !file.refersTo(receiver, PARSER))
    ? safe(replace(node, ref('html.unescape')))
    : manual('Call `html.unescape`, which needs no parser.');
};

export default defineRewrite({
  id: 'html-unescape',
  why: 'Python 3.9 removed HTMLParser.unescape in favour of html.unescape.',
  requires: { python: '3.4' },
  gone: '3.9',
  ...methodVisitor(
    {
      classes: [PARSER],
      isLikely: (receiver, file) =>
        mentions(file, 'HTMLParser') && file.qualifiedName(receiver) === undefined,
    },
    { unescape },
  ),
});
