import {
  asStatement,
  defineRewrite,
  manual,
  py,
  replace,
  replaceRange,
  safe,
  safeUnless,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import {
  mentions,
  methodVisitor,
  renameTo,
  type Change,
  type Receivers,
} from './shared/methods.js';
import { isDottedName, within } from './shared/places.js';

const THREAD = 'threading.Thread';
const EVENT = 'threading.Event';
const GIVE_THREADS = within('threading', 'current_thread currentThread main_thread');
const THREADS = {
  classes: [THREAD, 'threading.Timer', 'multiprocessing.dummy.Process'],
  returns: {
    ...Object.fromEntries(GIVE_THREADS.map((name) => [name, THREAD])),
    'threading.enumerate': 'list of threads',
    'list of threads.__iter__': THREAD,
  },
};

function likely(name: RegExp): Receivers['isLikely'] {
  return (receiver, file) => name.test(receiver.text) || mentions(file, 'threading');
}

function getter(attribute: string): Change {
  return ({ name, call, values }) =>
    call && values?.length === 0
      ? safe(replaceRange({ start: name.start, end: call.end }, attribute))
      : manual(`Read the \`${attribute}\` attribute.`);
}

function setter(attribute: string): Change {
  return ({ receiver, call, values = [] }, file) => {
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
  };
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
    methodVisitor(
      { ...THREADS, isLikely: likely(/thread/i) },
      { isAlive: renameTo('is_alive') },
      '3.9',
    ),
    methodVisitor(
      { ...THREADS, isLikely: () => true },
      { isDaemon: getter('daemon'), setDaemon: setter('daemon') },
    ),
    methodVisitor(
      { ...THREADS, isLikely: ({ text }) => /thread\w*(\(\))?$/i.test(text) },
      { getName: getter('name'), setName: setter('name') },
    ),
    methodVisitor(
      {
        classes: [EVENT],
        returns: { 'threading.Timer.finished': EVENT },
        isLikely: likely(/event$/i),
      },
      { isSet: renameTo('is_set') },
    ),
    methodVisitor(
      { classes: ['threading.Condition'], isLikely: likely(/cond/i) },
      { notifyAll: renameTo('notify_all') },
    ),
  ],
});
