import { defineRewrite, isRedefined, replace, safeUnless } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { mentions, methodVisitor, type Change, type Receivers } from './shared/methods.js';
import { within } from './shared/places.js';

const LOGGER = 'logging.Logger';
const GIVE_LOGGERS = [
  ...within('logging', 'getLogger root Logger.getChild Logger.parent LoggerAdapter.logger'),
  ...within('multiprocessing', 'get_logger log_to_stderr'),
  ...within('tornado.log', 'access_log app_log gen_log'),
  ...within('flask', 'Flask.logger current_app.logger'),
  ...within('celery.utils.log', 'get_logger get_task_logger'),
];

const loggers: Receivers = {
  classes: [LOGGER, 'logging.LoggerAdapter', 'logging.RootLogger'],
  returns: Object.fromEntries(GIVE_LOGGERS.map((name) => [name, LOGGER])),
  isLikely: (receiver, file) =>
    /(^|[._])log(ger)?$|get_?logger\(.*\)$/i.test(receiver.text) &&
    (mentions(file, 'logging') || receiver.text.split('.').length <= 2) &&
    // Their loggers have `warn` alone.
    !/\b(distutils|setuptools|twisted|pyspark|rospy)\b/.test(
      file.qualifiedName(receiver.get('function') ?? receiver) ??
        file.typeOf(receiver)?.classes[0] ??
        '',
    ),
  verdict: (receiver, file) =>
    GIVE_LOGGERS.includes(file.qualifiedName(receiver) ?? '') ? 'yes' : undefined,
};

// The alias calls `self.warning`, so an override of that matters only to `super()`.
const warn: Change = ({ receiver, name }, file) =>
  safeUnless(
    /^super\b/.test(receiver.text) &&
      isRedefined('warning', file) &&
      'The call would skip the `warning` of this class.',
    replace(name, 'warning'),
  );

export default defineRewrite({
  id: 'logging-warn',
  why: 'warn is a deprecated name for warning in logging.',
  requires: { python: '3.3' },
  visitors: () => [
    ...ruleVisitors({ rename: { 'logging.warn': 'logging.warning' } }),
    methodVisitor(loggers, { warn }),
  ],
});
