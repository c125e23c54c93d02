import {
  argumentsOf,
  callOf,
  manual,
  py,
  ref,
  replace,
  safe,
  type Finding,
  type Node,
  type Visitor,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { staleImports } from './shared/stale-imports.js';

const FIXED_OFFSET = 'django.utils.timezone.FixedOffset';
const UTC = 'django.utils.timezone.utc';

function checkOffset(node: Node): Finding {
  const call = callOf(node);
  const { value, hasSplat } = argumentsOf(call ?? node);
  const [minutes, name] = [value('offset', 0), value('name', 1)];
  if (!call || !minutes || hasSplat)
    return manual('Use `datetime.timezone`, which takes a `timedelta`.');
  const offset = py`${ref('datetime:timedelta')}(minutes=${minutes})`;
  const rest = name && !name.is('none') ? [name] : [];
  return safe(replace(call, py`${ref('datetime:timezone')}(${[offset, ...rest]})`));
}

/** Before 4.0 Django's `utc` is that of pytz, which has methods of its own. */
function from41({ looksAt, check }: Visitor): Visitor {
  return {
    looksAt,
    check: (node, file) => (file.supports({ django: '4.1' }) ? check(node, file) : undefined),
  };
}

export default defineDjangoRewrite({
  id: 'django-timezone',
  why: "The standard library's datetime.timezone replaces Django's utc and FixedOffset.",
  since: '2.2',
  visitors: () => [
    {
      looksAt: { names: [FIXED_OFFSET] },
      check: (node) => ({ ...checkOffset(node), gone: '3.1' }),
    },
    staleImports([FIXED_OFFSET], '3.1'),
    from41({
      looksAt: { names: [UTC] },
      check: (node) => ({ ...safe(replace(node, ref('datetime:timezone.utc'))), gone: '5.0' }),
    }),
    from41(staleImports([UTC], '5.0')),
  ],
});
