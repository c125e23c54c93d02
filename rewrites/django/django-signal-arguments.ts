import {
  argumentsOf,
  callOf,
  removeElement,
  replaceRange,
  safeUnless,
} from '../../src/engine/api/index.js';
import { itemsOf } from './shared/assignments.js';
import { defineDjangoRewrite } from './shared/define.js';

const SIGNALS = [
  'django.dispatch.Signal',
  'django.dispatch.dispatcher.Signal',
  'django.db.models.signals.ModelSignal',
  'django.db.models.signals.Signal',
  'django.core.signals.Signal',
];

export default defineDjangoRewrite({
  id: 'django-signal-arguments',
  why: "A signal's providing_args was only documentation.",
  since: '3.1',
  gone: '4.0',
  looksAt: { names: SIGNALS },
  check(node) {
    const call = callOf(node);
    if (!call) return undefined;
    const { keywords, positional } = argumentsOf(call);
    const [first, caching] = positional;
    // Since 4.0 the first place is `use_caching`'s.
    const argument = keywords.get('providing_args') ?? (itemsOf(first) ? first : undefined);
    if (!argument) return undefined;
    const hasCall = argument.descendants().some((part) => part.is('call'));
    return safeUnless(
      hasCall && 'A call in the argument is no longer made.',
      ...(caching
        ? [replaceRange({ start: argument.start, end: caching.start }, 'use_caching=')]
        : [removeElement(argument)]),
    );
  },
});
