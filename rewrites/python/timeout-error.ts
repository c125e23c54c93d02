import { defineRewrite } from '../../src/engine/api/index.js';
import { aliasVisitors } from './shared/exception-aliases.js';

export default defineRewrite({
  id: 'timeout-error',
  why: 'The timeout exceptions of socket, asyncio and concurrent.futures are now the builtin TimeoutError.',
  requires: { python: '3.10' },
  visitors: () =>
    aliasVisitors('TimeoutError', {
      'socket.timeout': {},
      'asyncio.TimeoutError': { requires: { python: '3.11' } },
      'asyncio.exceptions.TimeoutError': { requires: { python: '3.11' } },
      'concurrent.futures.TimeoutError': { requires: { python: '3.11' } },
    }),
});
