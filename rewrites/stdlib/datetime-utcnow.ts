import {
  addArguments,
  argumentsOf,
  callOf,
  defineRewrite,
  insertAfter,
  isRedefined,
  py,
  ref,
  removeElement,
  replace,
  replaceRange,
  safeUnless,
  sign,
  stringValue,
  unsafe,
  type Code,
  type Edit,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { manualUnlessGuarded, memberRead } from './shared/places.js';

const MAKE_NAIVE = '.replace(tzinfo=None)';
const IGNORES_ZONE =
  /^(year|month|day|hour|minute|second|microsecond|date|time|(iso)?weekday|isocalendar|toordinal|ctime|(utc)?timetuple)$/;
const UTC_ZONES = [
  'datetime.timezone.utc',
  'datetime.UTC',
  'pytz.utc',
  'pytz.UTC',
  'dateutil.tz.UTC',
  'django.utils.timezone.utc',
];

/** The zone to pass, and the edits after the call that keep the result as it was. */
function followUp(call: Node, file: PythonFile): { zone?: Node; edits: Edit[] } {
  const member = memberRead(call);
  const next = member?.parent && callOf(member.parent);
  const passed = next && argumentsOf(next);
  const format = member?.text === 'strftime' ? stringValue(passed?.value('format', 0)) : undefined;
  if (IGNORES_ZONE.test(member?.text ?? '') || (format !== undefined && !/%\W?[zZ]/.test(format)))
    return { edits: [] };
  if (
    member?.text !== 'replace' ||
    !next ||
    !passed ||
    passed.hasSplat ||
    passed.positional.length > 0
  )
    return { edits: [insertAfter(call, MAKE_NAIVE)] };
  const keyword = passed.keywords.get('tzinfo');
  if (!keyword) return { edits: [addArguments(next, ['tzinfo=None'])] };
  const zone = keyword.get('value');
  if (!file.refersTo(zone, ...UTC_ZONES) || member.parent?.get('object') !== call)
    return { edits: [] };
  const rest = { start: call.end, end: next.end };
  return { zone, edits: [passed.all.length > 1 ? removeElement(keyword) : replaceRange(rest, '')] };
}

function mockingRisk(name: string, file: PythonFile): string | false {
  const isMocked = file.once(`mocked ${name}`, () =>
    new RegExp(`${name}(['"]|\\.(return_value|side_effect))`).test(file.source.text),
  );
  return (isMocked || isRedefined(name, file)) && `This file may put its own \`${name}\` in place.`;
}

export default defineRewrite({
  id: 'datetime-utcnow',
  why: 'Python 3.12 deprecated utcnow() and utcfromtimestamp().',
  requires: { python: '3.2' },
  looksAt: { names: ['datetime.datetime.utcnow', 'datetime.datetime.utcfromtimestamp'] },
  check(node, file) {
    const [owner, name] = node.children;
    if (!owner || !name) return undefined;
    const to = name.text.replace('utc', '');
    const utc: Code = ref(
      file.supports({ python: '3.11' }) ? 'datetime.UTC' : 'datetime.timezone.utc',
    );
    const call = callOf(node);
    if (!call && to === 'now' && node.parent?.is('keyword_argument', 'default_parameter'))
      return unsafe(
        'A lambda cannot be pickled or written into a migration.',
        replace(node, py`lambda: ${owner}.now(${utc}).replace(tzinfo=None)`),
      );
    const passed = call && argumentsOf(call);
    if (!call || passed?.hasSplat || passed?.positional.length !== (to === 'now' ? 0 : 1))
      return manualUnlessGuarded(
        node,
        `Call \`${to}\` with the UTC zone, and add \`${MAKE_NAIVE}\` if the result must stay naive.`,
      );
    const renamed = replace(name, to);
    if (memberRead(call)?.text === 'timestamp')
      return unsafe(
        'The old code reads UTC as local time, so the number changes wherever the two differ.',
        renamed,
        addArguments(call, [utc]),
      );
    const { zone, edits } = followUp(call, file);
    return {
      ...safeUnless(
        mockingRisk(name.text, file),
        renamed,
        addArguments(call, [zone ?? utc]),
        ...edits,
      ),
      through: [sign('fakes', name.text)],
    };
  },
});
