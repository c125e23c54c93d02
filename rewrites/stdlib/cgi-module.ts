import {
  addArguments,
  argumentsOf,
  callOf,
  defineRewrite,
  ref,
  replace,
  safeUnless,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { manualUnlessGuarded } from './shared/places.js';

const escape: Visitor = {
  looksAt: { names: ['cgi.escape'] },
  check(node) {
    const call = callOf(node);
    const passed = call && argumentsOf(call);
    const quote = passed?.value('quote', 1);
    const finding =
      call && !passed?.hasSplat
        ? safeUnless(
            quote && !/^(False|None|0)$/.test(quote.text) && 'Single quotes are escaped too.',
            replace(node, ref('html.escape')),
            ...(quote ? [] : [addArguments(call, ['quote=False'])]),
          )
        : manualUnlessGuarded(node, 'Use `html.escape`, which escapes quotes unless told not to.');
    return finding && { ...finding, gone: '3.8' };
  },
};

export default defineRewrite({
  id: 'cgi-module',
  why: 'Python 3.8 removed parts of the cgi module, and 3.13 the rest.',
  requires: { python: '3.2' },
  gone: '3.13',
  visitors: () => [
    escape,
    ...ruleVisitors({
      rename: {
        'cgi.parse_qs': { to: 'urllib.parse.parse_qs', gone: '3.8' },
        'cgi.parse_qsl': { to: 'urllib.parse.parse_qsl', gone: '3.8' },
        'cgi.parse_header': {
          advice: 'Set the header on an `email.message.EmailMessage`, and read its `params`.',
        },
        'cgi.parse_multipart': { advice: 'Use `email.message` or the multipart package.' },
        'cgi.FieldStorage': {
          advice:
            'Use `urllib.parse.parse_qsl` for queries, and the multipart package for uploads.',
        },
        cgi: {
          advice:
            'Use `html`, `urllib.parse` and `email.message`, or depend on the legacy-cgi package.',
        },
      },
    }),
  ],
});
