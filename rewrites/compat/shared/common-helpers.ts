/** What six and python-future both offer under the same names. */
import { py, ref, replace, safe } from '../../../src/engine/api/index.js';
import { unary } from './calls.js';
import { idleDecorator, withMetaclass } from './class-helpers.js';
import { view } from './dict-helpers.js';
import type { Helper } from './library.js';
import { raiseFrom } from './raise-helpers.js';
import { TYPE_TUPLE_HELPERS } from './type-tuples.js';

/** For the flags that version-check leaves, as in a guard. */
function versionFlag(test: string): Helper {
  return (use) => safe(replace(use, py`${ref('sys.version_info')}${test}`));
}

export const plainView = (method: string): Helper => unary((mapping) => view(mapping, method));

export const COMMON_HELPERS: [string, Helper][] = [
  ...TYPE_TUPLE_HELPERS,
  ['with_metaclass', withMetaclass],
  ['python_2_unicode_compatible', idleDecorator],
  ['raise_from', raiseFrom],
  ['PY2', versionFlag('[0] == 2')],
  ['PY3', versionFlag('[0] >= 3')],
];
