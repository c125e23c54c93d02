import {
  callOf,
  defineRewrite,
  ref,
  replace,
  scopeOf,
  unsafe,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { manualUnlessGuarded, memberRead, mentions } from './shared/places.js';

/** Only a loop that is not running can be started. */
function isStarted(loop: Node, file: PythonFile): boolean {
  const target = loop.parent?.is('assignment') ? loop.parent.get('left') : undefined;
  const binding = target && file.names.soleBinding(target);
  return (binding ? file.scopes.usesOf(binding) : [loop]).some((use) =>
    /^run_(until_complete|forever)$/.test(memberRead(use)?.text ?? ''),
  );
}

export default defineRewrite({
  id: 'asyncio-get-event-loop',
  why: 'Since Python 3.14, get_event_loop() fails where it used to make a loop.',
  requires: { python: '3.7' },
  gone: '3.14',
  looksAt: { names: ['asyncio.get_event_loop'] },
  check(node, file) {
    const call = callOf(node);
    if (!call || mentions(file, 'set_event_loop')) return undefined;
    // A notebook's cells run inside a loop.
    if (file.path.endsWith('.ipynb')) return undefined;
    if (!scopeOf(call).is('module') && !isStarted(call, file)) return undefined;
    const member = memberRead(call);
    const isOnlyUse = file.source.lexed.words
      .positionsOf('get_event_loop')
      .every((position) => position >= call.start && position < call.end);
    const started = member?.text === 'run_until_complete' ? member.parent : undefined;
    const work = started && callOf(started)?.get('arguments')?.children[0];
    const definition = work?.is('call') ? file.valueOf(work.get('function') ?? work) : undefined;
    if (started && isOnlyUse && definition?.token('async'))
      return unsafe(
        '`asyncio.run` makes a loop of its own, and afterwards cancels its tasks and closes it.',
        replace(started, ref('asyncio.run')),
      );
    return manualUnlessGuarded(
      node,
      'Start the work with `asyncio.run`, or make a loop with `new_event_loop` and `set_event_loop`.',
    );
  },
});
