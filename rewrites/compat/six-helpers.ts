import {
  argumentsOf,
  callOf,
  defineRewrite,
  isEffectFree,
  py,
  removeElement,
  replace,
  safe,
} from '../../src/engine/api/index.js';
import { borrowedFrom } from './shared/borrowed.js';
import { binary, builtinCall, unary } from './shared/calls.js';
import { addMetaclass, identity } from './shared/class-helpers.js';
import { COMMON_HELPERS, plainView } from './shared/common-helpers.js';
import { dictHelpers, iterator } from './shared/dict-helpers.js';
import type { Helper } from './shared/library.js';
import { moveIn } from './shared/moves.js';
import { reraise } from './shared/raise-helpers.js';
import { isMove, SIX } from './shared/six-modules.js';
import { ALIASES } from './shared/six-names.js';
import { ensureBinary, ensureText, latin1Bytes } from './shared/text-helpers.js';

function attribute(name: string): Helper {
  return unary((owner) => py`${owner}.${name}`);
}

/** `assertRegex(self, ...)` calls the method of that name. */
function assertion(name: string): [string, Helper] {
  const helper: Helper = (use) => {
    const call = callOf(use);
    const [test] = call ? argumentsOf(call).positional : [];
    return test?.index === 0 && !test.is('generator_expression')
      ? safe(replace(use, py`${test}.${name}`), removeElement(test))
      : undefined;
  };
  return [name, helper];
}

const HELPERS = new Map<string, Helper>([
  ...COMMON_HELPERS,
  ...dictHelpers('iter', iterator),
  ...dictHelpers('view', plainView),
  ...['assertCountEqual', 'assertRaisesRegex', 'assertRegex', 'assertNotRegex'].map(assertion),
  ['iterlists', iterator('lists')],
  ['add_metaclass', addMetaclass],
  ['reraise', reraise(true)],
  ['u', identity],
  ['b', latin1Bytes],
  ['ensure_binary', ensureBinary],
  ['ensure_str', ensureText],
  ['ensure_text', ensureText],
  ['byte2int', unary((bytes) => py`${bytes}[0]`)],
  ['indexbytes', binary((bytes, index) => py`${bytes}[${index}]`)],
  ['int2byte', unary((number) => builtinCall('bytes', py`(${number},)`))],
  ['get_unbound_function', identity],
  ['create_unbound_method', binary((method, owner) => (isEffectFree(owner) ? method : undefined))],
  ['get_method_function', attribute('__func__')],
  ['get_method_self', attribute('__self__')],
  ['get_function_closure', attribute('__closure__')],
  ['get_function_code', attribute('__code__')],
  ['get_function_defaults', attribute('__defaults__')],
  ['get_function_globals', attribute('__globals__')],
]);

function adviceOn(member: string): string | undefined {
  if (/^ensure_(str|text)$/.test(member))
    return 'Call `.decode()` if the value is bytes; drop the call if it is text.';
  if (member === 'ensure_binary')
    return 'Call `.encode()` if the value is text; drop the call if it is bytes.';
  return member ? 'Python 3 has no expression for this use of six. Write it out.' : undefined;
}

export default defineRewrite({
  id: 'six-helpers',
  why: 'Python 3 does by itself what these helpers of six do.',
  requires: { python: '3.4' },
  ...borrowedFrom({
    ...SIX,
    covers: (member) => !isMove(member),
    moveOf: (member) => moveIn(ALIASES, member),
    helperOf: (member) => HELPERS.get(member),
    adviceOn,
  }),
});
