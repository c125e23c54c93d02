import {
  addArguments,
  argumentsOf,
  callOf,
  defineRewrite,
  describePlace,
  findMember,
  insertAfter,
  isTestFile,
  py,
  ref,
  removeElement,
  replace,
  replaceRange,
  safeUnless,
  stringValue,
  unsafe,
  type ClassInfo,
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

/** A fake clock answers only to the old name. The engine sees the patches that name this module. */
function riskOfFakeClock(name: string, file: PythonFile): string | undefined {
  const { repository } = file;
  const mayStandIn = ({ id, place }: ClassInfo): boolean => {
    const { classes, hasUnknownBase } = repository.lineageOf(id);
    return (
      isTestFile(place.path) || hasUnknownBase || classes.some((base) => base.endsWith('datetime'))
    );
  };
  const fake = findMember(repository.definersOf(name).filter(mayStandIn), name);
  if (fake)
    return `${describePlace(fake.place)} gives a class its own \`${name}\`, and that class may stand in for datetime.`;
  const setUp = repository.mockOf(name);
  return setUp && (setUp.path === file.path || repository.patchOf('*.datetime'))
    ? `${describePlace(setUp)} sets up \`${name}\` on a mock, which may stand in for datetime.`
    : undefined;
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
    return safeUnless(
      riskOfFakeClock(name.text, file),
      renamed,
      addArguments(call, [zone ?? utc]),
      ...edits,
    );
  },
});
