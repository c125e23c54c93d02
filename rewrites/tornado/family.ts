import type { Family } from '../../src/engine/api/index.js';

const EXECUTORS = ['ThreadPoolExecutor', 'ProcessPoolExecutor', 'Executor'];

export default {
  imports: ['tornado'],
  returns: [
    {
      ...Object.fromEntries(
        EXECUTORS.flatMap((name) => [
          [`concurrent.futures.${name}.submit`, 'concurrent.futures.Future'],
          [`concurrent.futures.${name}.__enter__`, 'Self'],
        ]),
      ),
      'time.sleep': 'builtins.NoneType',
      // The runner treats the two alike.
      'tornado.gen.moment': 'builtins.NoneType',
    },
  ],
} satisfies Family;
