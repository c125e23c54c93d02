import {
  argumentsOf,
  callOf,
  defineRewrite,
  removeElement,
  safeUnless,
  scopeOf,
  wrapped,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { isDottedName, isInCoroutine, within } from './shared/places.js';

// Awaiting one of these fails unless it belongs to the running loop.
const BOUND_TO_LOOP = within(
  'asyncio',
  `sleep gather wait wait_for shield open_connection open_unix_connection create_subprocess_exec
  create_subprocess_shell`,
);
const OTHERS = within(
  'asyncio',
  `as_completed start_server start_unix_server Lock Event Condition Semaphore BoundedSemaphore Queue
  PriorityQueue LifoQueue`,
);

function isCurrentLoop(loop: Node, file: PythonFile): boolean {
  const value = file.valueOf(loop) ?? loop;
  return (
    file.refersTo(value.get('function'), 'asyncio.get_event_loop', 'asyncio.get_running_loop') &&
    scopeOf(value) === scopeOf(loop) &&
    (value === loop || isInCoroutine(loop))
  );
}

export default defineRewrite({
  id: 'asyncio-loop-argument',
  why: 'Python 3.10 removed the loop argument from most of asyncio.',
  requires: { python: '3.6' },
  gone: '3.10',
  looksAt: { names: [...BOUND_TO_LOOP, ...OTHERS], needs: ['loop'] },
  check(node, file) {
    const call = callOf(node);
    const keyword = call && argumentsOf(call).keywords.get('loop');
    const loop = keyword?.get('value');
    if (!call || !keyword || !loop) return undefined;
    const isAwaited = wrapped(call).parent?.is('await') && file.refersTo(node, ...BOUND_TO_LOOP);
    const isSame =
      loop.is('none') || isCurrentLoop(loop, file) || (isAwaited && isDottedName(loop));
    const risk = !isSame && 'This file does not show that the loop is the current one.';
    return { ...safeUnless(risk, removeElement(keyword)), at: keyword };
  },
});
