import {
  defineRewrite,
  describePlace,
  insertAfter,
  insertBefore,
  manual,
  py,
  ref,
  replace,
  riskOfNewMember,
  safe,
  safeUnless,
  stringValue,
  withRisk,
  type Finding,
  type Member,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { kindOf, onMember, SESSIONS, type Kind } from './shared/values.js';

/** `text` reads `:name` as a parameter and escapes `%`; a driver has its own ideas of both. */
const READ_DIFFERENTLY = /(?<![:\w\\]):\w+(?![:\w])|\\:|%/;

function asText(sql: Node): Finding {
  return safe(insertBefore(sql, py`${ref('sqlalchemy.text', 'from')}(`), insertAfter(sql, ')'));
}

/** Such a listener got the plain string. */
function riskOfListener(effect: string, { repository }: PythonFile): string | undefined {
  const [listener] = ['before_execute', 'after_execute'].flatMap((word) =>
    repository.usesOf({
      word,
      kinds: ['string'],
      names: [word],
      alongside: ['listen', 'listens_for'],
    }),
  );
  return (
    listener &&
    `${describePlace(listener.place)} listens for \`${listener.name}\`, which ${effect}.`
  );
}

function onConnection(sql: Node, member: Member, file: PythonFile): Finding {
  const { name, args } = member;
  const [, parameters, ...more] = args.all;
  const known = stringValue(file.valueOf(sql) ?? file.valueElsewhere(sql)?.value ?? sql);
  if (!parameters && known !== undefined && !READ_DIFFERENTLY.test(known))
    return withRisk(asText(sql), riskOfListener('would get a clause in place of the string', file));
  const isContainer =
    !parameters ||
    file.isInstance(parameters, ['builtins.tuple', 'builtins.dict']) === true ||
    (parameters.is('list') && parameters.children.every((row) => row.is('tuple', 'dictionary')));
  const isLoose =
    !isContainer &&
    (parameters.is('keyword_argument') || file.typeOf(parameters)?.isComplete === true);
  if (name.text !== 'execute' || more.length > 0 || args.hasSplat || isLoose)
    return manual(
      'Wrap the SQL in `text`, with `:name` parameters in one dict, or use `exec_driver_sql`.',
    );
  return safeUnless(
    isContainer
      ? (riskOfListener('`exec_driver_sql` does not fire', file) ??
          riskOfNewMember(member, 'exec_driver_sql', file))
      : '`exec_driver_sql` takes a tuple, a dict or a list of them.',
    replace(name, 'exec_driver_sql'),
  );
}

/** A value of unknown class is considered only under one of the usual names. */
function onSql(kinds: readonly Kind[], usualName: RegExp, check: typeof onConnection): Visitor {
  return onMember(['execute', 'scalar'], kinds, (member, file) => {
    const [sql] = member.args.all;
    if (!sql || !file.isInstance(sql, ['builtins.str'])) return undefined;
    const isCandidate = usualName.test(member.receiver.text) || kindOf(member.receiver, file);
    return isCandidate ? check(sql, member, file) : undefined;
  });
}

export default defineRewrite({
  id: 'sqlalchemy-text',
  why: 'execute no longer takes a plain string.',
  requires: { sqlalchemy: '1.4' },
  gone: '2.0',
  visitors: () => [
    onSql(SESSIONS, /sess(ion)?$/i, asText),
    onSql(['Connection'], /conn(ection)?$/i, onConnection),
  ],
});
