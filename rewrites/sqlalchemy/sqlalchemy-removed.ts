import {
  argumentsOf,
  callOf,
  defineRewrite,
  manual,
  scopeOf,
  stringValue,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { namesOf, onMember, originsOf, type Kind } from './shared/values.js';

const CONNECT = 'Execute on a connection: `with engine.begin() as connection`.';
const UNBIND =
  'Metadata is no longer bound. Pass the engine to `create_all`, `reflect` and the session.';
const MEMBERS: [names: string[], owners: Kind[], advice: string][] = [
  [['execute', 'scalar'], ['Engine', 'Select'], CONNECT],
  [['table_names', 'has_table'], ['Engine'], 'Ask `sqlalchemy.inspect(engine)`.'],
  [['from_self'], ['Query'], 'Select from `aliased(Model, query.subquery())`.'],
];

function onArgument(
  classes: string[],
  name: string,
  position: number | undefined,
  advice: string,
): Visitor {
  return {
    looksAt: { names: classes },
    check(node) {
      const call = callOf(node);
      const value = call && argumentsOf(call).value(name, position);
      return value && !value.is('false', 'none') ? manual(advice) : undefined;
    },
  };
}

function writes(statement: Node | undefined, file: PythonFile): boolean {
  const value = statement && (file.valueOf(statement) ?? statement);
  if (!value) return false;
  const sql = stringValue(value) ?? stringValue(argumentsOf(value).positional[0]) ?? '';
  return (
    /^\s*(insert|update|delete)\b/i.test(sql) ||
    /^[\w.]*\b(insert|update|delete)\(/.test(value.text)
  );
}

/** Whether this module, or one that the connection came through, sets that isolation level. */
function autocommits(connection: Node, file: PythonFile): boolean {
  const ids = [`${file.path}:`, ...originsOf(connection, file)];
  return file.repository
    .usesOf({ word: 'AUTOCOMMIT' })
    .some(({ place }) => ids.some((id) => id.startsWith(`${place.path}:`)));
}

const implicitCommit = onMember(
  ['execute', 'exec_driver_sql'],
  ['Connection'],
  ({ receiver, args }, file) => {
    if (!receiver.is('identifier') || !writes(args.positional[0], file)) return undefined;
    const { bindings } = file.scopes.lookup(receiver.text, receiver);
    const opened = bindings.findLast(({ node }) => node.start < receiver.start);
    if (!opened || opened.value?.get('function')?.get('attribute')?.text !== 'connect')
      return undefined;
    const lifetime =
      opened.kind === 'with' ? opened.node.ancestor('with_statement') : scopeOf(opened.node);
    const commits = ['commit', 'begin'].some(
      (word) => file.source.lexed.words.positionsOf(word, lifetime).length > 0,
    );
    return commits || autocommits(receiver, file)
      ? undefined
      : manual(
          'Nothing commits this, so version 2 rolls it back. Open the connection with `engine.begin()`.',
        );
  },
);

export default defineRewrite({
  id: 'sqlalchemy-removed',
  why: 'SQLAlchemy 2 runs nothing without an explicit connection and transaction.',
  requires: { sqlalchemy: '1.4' },
  gone: '2.0',
  visitors: () => [
    ...MEMBERS.map(([names, owners, advice]) =>
      onMember(names, owners, ({ call }) => call && manual(advice)),
    ),
    implicitCommit,
    onArgument(namesOf('MetaData'), 'bind', 0, UNBIND),
    onArgument(
      ['sqlalchemy.orm.declarative_base', 'sqlalchemy.ext.declarative.declarative_base'],
      'bind',
      0,
      UNBIND,
    ),
    onArgument(namesOf('Table'), 'autoload', undefined, 'Pass `autoload_with=engine` alone.'),
    onArgument(
      namesOf('Session', 'SessionMaker'),
      'autocommit',
      undefined,
      'Work inside `with session.begin()`.',
    ),
    onMember(['execution_options'], ['Engine', 'Connection', 'Select'], ({ args }) =>
      args.keywords.has('autocommit')
        ? manual('Commit explicitly, or set `isolation_level="AUTOCOMMIT"`.')
        : undefined,
    ),
    {
      // Uncalled, it still names the target of an event.
      looksAt: { names: ['sqlalchemy.orm.mapper'] },
      check: (node) => callOf(node) && manual('Use `registry().map_imperatively`.'),
    },
  ],
});
