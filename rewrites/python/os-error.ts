import { defineRewrite } from '../../src/engine/api/index.js';
import { aliasVisitors } from './shared/exception-aliases.js';

export default defineRewrite({
  id: 'os-error',
  why: 'IOError, socket.error and their kin are other names for OSError.',
  requires: { python: '3.3' },
  visitors: () =>
    aliasVisitors('OSError', {
      'builtins.EnvironmentError': {},
      'builtins.IOError': {},
      'builtins.WindowsError': {
        unsafe: 'Only Windows has WindowsError, so elsewhere this code raises NameError now.',
      },
      'mmap.error': {},
      'os.error': {},
      'resource.error': {},
      'select.error': {},
      'socket.error': {},
    }),
});
