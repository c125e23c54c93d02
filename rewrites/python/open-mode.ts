import {
  argumentsOf,
  callOf,
  defineRewrite,
  removeElement,
  replace,
  safeUnless,
  stringParts,
  stringValue,
  unwrapped,
  wrapped,
} from '../../src/engine/api/index.js';

// Only what open() accepts, or did while it knew `U`.
const MODE = /^(?!.*(.).*\1)(?!.*[bt].*[bt])(?:[rbtU]+|[bt+]*[rwax][bt+]*)$/;

export default defineRewrite({
  id: 'open-mode',
  why: 'open() reads text with universal newlines by default.',
  looksAt: { names: ['builtins.open', 'io.open'] },
  check(node, file) {
    const call = callOf(node);
    if (!call) return undefined;
    const { all, positional, value } = argumentsOf(call);
    const given = value('mode', 1);
    const mode = stringValue(given) ?? '';
    if (
      !given ||
      !MODE.test(mode) ||
      !/[rwaxU]/.test(mode) ||
      all.some((argument) => argument.is('list_splat'))
    )
      return undefined;
    const short = mode.replace(/[tU]/g, '').replace(/^b?$/, 'r$&');
    const argument = given.parent?.is('keyword_argument') ? given.parent : wrapped(given);
    const { quote } = stringParts(unwrapped(given));
    const isRemoved = short === 'r' && positional.length <= 2;
    if (!isRemoved && short === mode) return undefined;
    const readsMode = short !== mode && /\.mode\b/.test(file.source.text);
    return {
      ...safeUnless(
        readsMode &&
          !mode.includes('U') &&
          'This file reads a `mode` attribute, which shows the mode as it was given.',
        isRemoved ? removeElement(argument) : replace(given, quote + short + quote),
      ),
      gone: mode.includes('U') ? '3.11' : undefined,
    };
  },
});
