/** What is known to be an engine, a connection, a session, a statement or a row. */
import {
  isNone,
  memberVisitor,
  type Finding,
  type Member,
  type Node,
  type PythonFile,
  type Use,
  type Visitor,
} from '../../../src/engine/api/index.js';

/** Each class under every module that offers it. */
function spellings(name: string, ...modules: string[]): string[] {
  return modules.map((module) => `sqlalchemy${module}.${name}`);
}

const CLASSES = {
  Engine: spellings('Engine', '', '.engine', '.engine.base', '.future'),
  Connection: spellings('Connection', '', '.engine', '.engine.base', '.future'),
  Result: [...spellings('Result', '', '.engine'), ...spellings('CursorResult', '', '.engine')],
  Row: spellings('Row', '', '.engine', '.engine.row'),
  Session: [
    ...spellings('Session', '.orm', '.orm.session'),
    ...spellings('AsyncSession', '.ext.asyncio'),
  ],
  ScopedSession: spellings('scoped_session', '.orm', '.orm.scoping'),
  SessionMaker: spellings('sessionmaker', '.orm', '.orm.session'),
  Query: [
    ...spellings('Query', '.orm', '.orm.query'),
    'flask_sqlalchemy.BaseQuery',
    'flask_sqlalchemy.query.Query',
  ],
  Select: spellings('Select', '', '.sql', '.sql.expression', '.sql.selectable'),
  Table: spellings('Table', '', '.schema', '.sql.schema'),
  MetaData: spellings('MetaData', '', '.schema', '.sql.schema'),
  Flask: ['flask_sqlalchemy.SQLAlchemy'],
  /** What `engine.begin()` and `Session.begin()` give to `with`, and what `fetchall()` gives. */
  EngineBlock: ['sqlalchemy.Engine.begin'],
  SessionBlock: ['sqlalchemy.orm.sessionmaker.begin'],
  Rows: ['sqlalchemy.Result.all'],
};

export type Kind = keyof typeof CLASSES;

/** A file that loads none of these has no value that is known to be SQLAlchemy's. */
export const PACKAGES = ['sqlalchemy', 'flask_sqlalchemy', 'alembic'];

/** Hardly any other class has these. */
export const RARE_MEMBERS = ['as_scalar'];

export const SESSIONS: readonly Kind[] = ['Session', 'ScopedSession'];

const KINDS = new Map(
  Object.entries(CLASSES).flatMap(([kind, names]) => names.map((name) => [name, kind as Kind])),
);

/** The spellings of a function that builds SQL. */
export function constructs(...names: string[]): string[] {
  return names.flatMap((name) => spellings(name, '', '.sql', '.sql.expression'));
}

const FUNCTIONS = new Map<string, Kind>([
  ...['create_engine', 'engine_from_config']
    .flatMap((name) => spellings(name, '', '.engine', '.future'))
    .map((name) => [name, 'Engine'] as const),
  ...constructs('select').map((name) => [name, 'Select'] as const),
  ...CLASSES.SessionMaker.map((name) => [name, 'SessionMaker'] as const),
  ...CLASSES.ScopedSession.map((name) => [name, 'ScopedSession'] as const),
  ['alembic.op.get_bind', 'Connection'],
]);

const REFINES =
  'filter filter_by where join outerjoin order_by group_by having limit offset distinct options select_from correlate with_entities with_only_columns';
const SESSION_MEMBERS = {
  Query: 'query',
  Result: 'execute',
  Connection: 'connection',
  Engine: 'get_bind',
};
/** By owner: the members that give each kind. */
const MEMBERS: Partial<Record<Kind, Partial<Record<Kind, string>>>> = {
  Engine: {
    Connection: 'connect',
    EngineBlock: 'begin',
    Result: 'execute',
    Engine: 'execution_options',
  },
  EngineBlock: { Connection: '__enter__' },
  Connection: {
    Connection: '__enter__ execution_options',
    Result: 'execute exec_driver_sql',
    Engine: 'engine',
  },
  Result: { Row: 'fetchone first one one_or_none __iter__', Rows: 'fetchall fetchmany all' },
  Rows: { Row: '__iter__' },
  SessionMaker: { Session: '__call__', SessionBlock: 'begin' },
  SessionBlock: { Session: '__enter__' },
  Session: { ...SESSION_MEMBERS, Session: '__enter__' },
  ScopedSession: { ...SESSION_MEMBERS, Session: '__call__' },
  Query: { Query: REFINES },
  Select: { Select: REFINES },
  Table: { Select: 'select' },
  Flask: { ScopedSession: 'session', Engine: 'engine', Select: 'select' },
};

function kindOfUse({ name, node }: Use): Kind | undefined {
  const cut = name.lastIndexOf('.');
  const [owner, member] = [KINDS.get(name.slice(0, cut)), name.slice(cut + 1)];
  if (name === 'flask_sqlalchemy.SQLAlchemy().Model.query') return 'Query';
  if (!owner) return node.is('call') ? FUNCTIONS.get(name) : undefined;
  if (owner === 'Rows' && member === '__getitem__')
    return /^-?\d+$/.test(node.get('subscript')?.text ?? '') ? 'Row' : undefined;
  const giving = Object.entries(MEMBERS[owner] ?? {}).find(([, members]) =>
    members.split(' ').includes(member),
  );
  return giving?.[0] as Kind | undefined;
}

export function returns(use: Use): string | undefined {
  const kind = kindOfUse(use);
  if (!kind) return undefined;
  // A subclass stays what it is inside `with`.
  const isSelf = CLASSES[kind].some((name) => use.name === `${name}.__enter__`);
  return isSelf ? 'Self' : CLASSES[kind][0];
}

export function kindOf(value: Node | undefined, file: PythonFile): Kind | undefined {
  const kinds = file.types
    .possibleTypesOf(value)
    .filter((type) => !isNone(type))
    .map(({ kind, classes }) =>
      kind === 'instance' ? classes.map((name) => KINDS.get(name)).find(Boolean) : undefined,
    );
  return kinds.every((kind) => kind === kinds[0]) ? kinds[0] : undefined;
}

/** The functions, members and variables that a value came through. */
export function originsOf(value: Node, file: PythonFile): string[] {
  return file.types.possibleTypesOf(value).flatMap(({ origins = [] }) => origins);
}

export function namesOf(...kinds: readonly Kind[]): string[] {
  return kinds.flatMap((kind) => CLASSES[kind]);
}

/** Their connections have an `execute` that takes only strings. */
const DRIVERS = [
  'sqlite3',
  'psycopg',
  'psycopg2',
  'pymysql',
  'MySQLdb',
  'pyodbc',
  'duckdb',
  'asyncpg',
  'aiosqlite',
];

/** Unlike the engine's default, it counts Flask-SQLAlchemy, and `self` alone is no reason. */
function isTelling(value: Node, { source, libraries, repository }: PythonFile): boolean {
  const member = value.parent?.get('attribute')?.text ?? '';
  return (
    ['sqlalchemy', 'flask_sqlalchemy'].some((word) => source.lexed.words.has(word)) ||
    (libraries.isTelling('sqlalchemy', member) && repository.importerOf('sqlalchemy') !== undefined)
  );
}

/** Looks at `value.name` for values of these kinds. */
export function onMember(
  names: readonly string[],
  kinds: readonly Kind[],
  check: (member: Member, file: PythonFile) => Finding | undefined,
): Visitor {
  const spec = { names, classes: namesOf(...kinds), lookAlikes: DRIVERS, isTelling };
  const reaches = names.every((name) => RARE_MEMBERS.includes(name)) ? undefined : PACKAGES;
  return memberVisitor({ ...spec, reaches }, (member, file) => {
    const finding = check(member, file);
    const kind = finding && kindOf(member.receiver, file);
    return !kind || kinds.includes(kind) ? finding : undefined;
  });
}
