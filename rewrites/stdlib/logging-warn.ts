import {
  defineRewrite,
  describePlace,
  findMember,
  memberVisitor,
  replace,
  safeUnless,
  type ClassMember,
  type Member,
  type MemberCheck,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { isUnbound } from './shared/members.js';
import { mentions, within } from './shared/places.js';

/** Their loggers have `warn` alone. */
const OTHER_LOGGERS = /\b(distutils|setuptools|twisted|pyspark|rospy)\b/;

function isNamedLikeLogger(receiver: Node, file: PythonFile): boolean {
  if (!/(^|[._])log(ger)?$|get_?logger\(.*\)$/i.test(receiver.text)) return false;
  if (!mentions(file, 'logging') && receiver.text.split('.').length > 2) return false;
  const origins = [
    file.qualifiedName(receiver.get('function') ?? receiver) ?? '',
    ...file.types.possibleTypesOf(receiver).flatMap(({ classes }) => classes),
  ];
  return !origins.some((origin) => OTHER_LOGGERS.test(origin));
}

/** The alias calls the instance's own `warning`. A call through `super()` or a class would skip that. */
function skippedOverride(member: Member, file: PythonFile): ClassMember | undefined {
  const { repository } = file;
  const isThroughClass = isUnbound(member, file);
  const owners = file.types
    .possibleTypesOf(member.receiver)
    .flatMap(({ isSuper, name }) => (isSuper || isThroughClass ? name : []));
  return findMember(
    owners.flatMap((name) => [
      ...(isThroughClass ? [] : repository.lineageOf(name).definitions.slice(0, 1)),
      ...repository.overridersOf(name, 'warning'),
    ]),
    'warning',
  );
}

const warn: MemberCheck = (member, file) => {
  const skipped = skippedOverride(member, file);
  return safeUnless(
    skipped && `The call would skip the \`warning\` at ${describePlace(skipped.place)}.`,
    replace(member.name, 'warning'),
  );
};

export default defineRewrite({
  id: 'logging-warn',
  why: 'warn is a deprecated name for warning in logging.',
  requires: { python: '3.3' },
  visitors: () => [
    ...ruleVisitors({ rename: { 'logging.warn': 'logging.warning' } }),
    memberVisitor(
      {
        names: ['warn'],
        classes: within('logging', 'Logger LoggerAdapter RootLogger getLoggerClass()'),
        includesClass: true,
        isTelling: isNamedLikeLogger,
      },
      warn,
    ),
  ],
});
