import {
  asStatement,
  defineRewrite,
  manual,
  memberVisitor,
  py,
  replace,
  replaceRange,
  safe,
  safeUnless,
  type Finding,
  type Member,
  type MemberCheck,
  type PythonFile,
  type Receivers,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { renameTo, valuesPassed } from './shared/members.js';
import { isDottedName, mentions, within } from './shared/places.js';

const GIVE_THREADS = within('threading', 'current_thread currentThread main_thread');
const THREADS = {
  classes: ['threading.Thread', 'threading.Timer', 'multiprocessing.dummy.Process'],
  includesClass: true,
};

function likely(name: RegExp): Receivers['isTelling'] {
  return (receiver, file) => name.test(receiver.text) || mentions(file, 'threading');
}

function getter(member: Member, attribute: string): Finding {
  const { name, call } = member;
  return call && valuesPassed(member)?.length === 0
    ? safe(replaceRange({ start: name.start, end: call.end }, attribute))
    : manual(`Read the \`${attribute}\` attribute.`);
}

function setter(member: Member, attribute: string, file: PythonFile): Finding {
  const { receiver, call } = member;
  const values = valuesPassed(member) ?? [];
  const statement = call && asStatement(call);
  const [value] = values;
  // `super()` reads properties but cannot set them.
  const isSuper = file.refersTo(receiver.get('function'), 'builtins.super');
  if (!statement || !value || values.length > 1 || isSuper)
    return manual(`Assign to the \`${attribute}\` attribute.`);
  const isOrderFree =
    isDottedName(receiver) ||
    file.refersTo(receiver.get('function'), ...GIVE_THREADS) ||
    !value.text.includes('(');
  return safeUnless(
    !isOrderFree && 'An assignment evaluates the value before the thread.',
    replace(statement, py([``, `.${attribute} = `, ''], receiver, value)),
  );
}

function accessors(attribute: string): MemberCheck {
  return (member, file) =>
    member.name.text.startsWith('set')
      ? setter(member, attribute, file)
      : getter(member, attribute);
}

export default defineRewrite({
  id: 'threading-aliases',
  why: 'The camel-case names in threading are deprecated.',
  visitors: () => [
    ...ruleVisitors({
      rename: {
        'threading.currentThread': 'threading.current_thread',
        'threading.activeCount': 'threading.active_count',
      },
    }),
    memberVisitor(
      { ...THREADS, names: ['isAlive'], isTelling: likely(/thread/i), gone: '3.9' },
      renameTo('is_alive'),
    ),
    memberVisitor(
      { ...THREADS, names: ['isDaemon', 'setDaemon'], isTelling: () => true },
      accessors('daemon'),
    ),
    memberVisitor(
      {
        ...THREADS,
        names: ['getName', 'setName'],
        isTelling: ({ text }) => /thread\w*(\(\))?$/i.test(text),
      },
      accessors('name'),
    ),
    memberVisitor(
      {
        names: ['isSet'],
        classes: ['threading.Event'],
        includesClass: true,
        isTelling: likely(/event$/i),
      },
      renameTo('is_set'),
    ),
    memberVisitor(
      {
        names: ['notifyAll'],
        classes: ['threading.Condition'],
        includesClass: true,
        isTelling: likely(/cond/i),
      },
      renameTo('notify_all'),
    ),
  ],
});
