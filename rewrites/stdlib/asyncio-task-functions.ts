import {
  argumentsOf,
  callOf,
  defineRewrite,
  ref,
  replace,
  safeUnless,
} from '../../src/engine/api/index.js';
import { isInCoroutine, lastName, within } from './shared/places.js';

export default defineRewrite({
  id: 'asyncio-task-functions',
  why: 'Python 3.9 removed Task.current_task and Task.all_tasks in favour of functions.',
  requires: { python: '3.7' },
  gone: '3.9',
  looksAt: {
    names: ['asyncio.Task', 'asyncio.tasks.Task'].flatMap((owner) =>
      within(owner, 'current_task all_tasks'),
    ),
  },
  check(node, file) {
    const name = lastName(file.qualifiedName(node));
    const call = callOf(node);
    const loop = call && argumentsOf(call).value('loop', 0);
    const hasLoop = call && (isInCoroutine(call) || (loop && !loop.is('none')));
    const risks = [
      name === 'all_tasks' && 'It omits tasks that are done.',
      !hasLoop && 'It raises RuntimeError when no loop is running.',
    ];
    return safeUnless(risks.filter(Boolean).join(' '), replace(node, ref(`asyncio.${name}`)));
  },
});
