import {
  argumentsOf,
  callOf,
  decoratorsOf,
  defineRewrite,
  insertBefore,
  replace,
  safe,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { manualUnlessGuarded } from './shared/places.js';

function ignoresThirdArgument(handler: Node, caller: PythonFile): boolean {
  if (handler.is('none')) return true;
  const { file = caller, value: definition = caller.valueOf(handler) ?? handler } =
    caller.valueElsewhere(handler) ?? {};
  if (!definition.is('lambda', 'function_definition') || decoratorsOf(definition).length > 0)
    return false;
  const parameters = (definition.get('parameters')?.children ?? []).slice(0, 3);
  const taker = parameters.find(({ text }) => text.startsWith('*')) ?? parameters[2];
  const name = /\w+/.exec(taker?.text ?? '')?.[0];
  // An annotation would go on promising a tuple.
  if (!name || /tuple|info/i.test(taker?.get('type')?.text ?? '')) return false;
  return file.scopes
    .bindingsIn(definition, name)
    .every((binding) => file.scopes.usesOf(binding).length === 0);
}

export default defineRewrite({
  id: 'shutil-onexc',
  why: 'Python 3.12 deprecated the onerror argument of rmtree in favour of onexc.',
  requires: { python: '3.12' },
  looksAt: { names: ['shutil.rmtree'] },
  check(node, file) {
    const call = callOf(node);
    const passed = call && argumentsOf(call);
    const handler = passed?.value('onerror', passed.hasSplat ? undefined : 2);
    if (!passed || !handler || passed.keywords.has('onexc')) return undefined;
    if (!ignoresThirdArgument(handler, file))
      return manualUnlessGuarded(
        node,
        'Pass the handler as `onexc`. Its third argument is then the exception instead of `sys.exc_info()`.',
      );
    const keyword = passed.keywords.get('onerror')?.get('name');
    return safe(keyword ? replace(keyword, 'onexc') : insertBefore(handler, 'onexc='));
  },
});
