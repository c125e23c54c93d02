import {
  decoratorsOf,
  defineRewrite,
  manual,
  removeDecorator,
  unsafe,
} from '../../src/engine/api/index.js';
import { unreadyCallers, type Caller } from './shared/callers.js';
import { leftWhole, toNative, unknownDecorator } from './shared/convert.js';
import { distantCaller } from './shared/distant-callers.js';
import { COROUTINE, decoratedFunction } from './shared/functions.js';
import { isUnawaitedHook } from './shared/hooks.js';

const ADVICE: Record<Caller['fault'], string> = {
  dropped:
    'This call drops its result, so a native coroutine would never run. Await it, or start it with `IOLoop.current().spawn_callback`.',
  future:
    'This call uses its result as a Future, which a native coroutine is not. Wrap it in `gen.convert_yielded`.',
  kept: 'This call is not awaited at once, and a native coroutine would not start here. Wrap it in `gen.convert_yielded`.',
  passed:
    'The coroutine is passed to code that may not await it. Pass a function that starts it with `IOLoop.current().spawn_callback`.',
  callback: '`callback=` is served by the decorator, until Tornado 6. Await the result instead.',
};

export default defineRewrite({
  id: 'tornado-coroutine',
  why: 'Native coroutines with async and await replace gen.coroutine.',
  requires: { python: '3.5', tornado: '4.3' },
  looksAt: { names: [COROUTINE] },
  check(node, file) {
    const definition = decoratedFunction(node);
    if (!definition) return undefined;
    const callers = unreadyCallers(definition, file);
    if (callers.length > 0)
      return [
        leftWhole(definition, 'this file does not always await it'),
        ...callers.map(({ node: at, fault }) => ({ ...manual(ADVICE[fault]), at })),
      ];
    const edits = isUnawaitedHook(definition, file)
      ? 'what calls a method of this name does not await it'
      : toNative(definition, node, file);
    if (typeof edits === 'string') return leftWhole(definition, edits);
    const distant = distantCaller(definition, file);
    if (distant?.isSure) return leftWhole(definition, distant.reason);
    const outer = unknownDecorator(
      decoratorsOf(definition).filter(({ start }) => start < node.start),
      file,
    );
    const risk = outer
      ? `${outer} may expect a Future, and a native coroutine runs only when it is awaited.`
      : 'A native coroutine runs only when it is awaited, and another file may keep its result for later.';
    const doubt = distant && `If it calls this one, ${distant.reason}, and needs changing too.`;
    return unsafe([risk, doubt ?? []].flat().join(' '), removeDecorator(node), ...edits);
  },
});
