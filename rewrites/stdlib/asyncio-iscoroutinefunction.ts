import { defineRewrite } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';

const renames = (python: string, unsafe?: string): ReturnType<typeof ruleVisitors> =>
  ruleVisitors({
    requires: { python },
    unsafe,
    rename: {
      'asyncio.iscoroutinefunction': 'inspect.iscoroutinefunction',
      'asyncio.coroutines.iscoroutinefunction': 'inspect.iscoroutinefunction',
    },
  });

export default defineRewrite({
  id: 'asyncio-iscoroutinefunction',
  why: 'Python 3.16 removes asyncio.iscoroutinefunction in favour of the one in inspect.',
  requires: { python: '3.5' },
  gone: '3.16',
  visitors: () => [
    ...renames('3.13'),
    ...renames(
      '<3.13',
      'Before Python 3.13, only asyncio accepts some mocks and marked functions.',
    ),
  ],
});
