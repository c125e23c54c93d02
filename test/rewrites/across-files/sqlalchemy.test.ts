import { clean, lines } from '../../support/clean.js';

const DATABASE = lines(
  'from contextlib import contextmanager',
  'import sqlalchemy as sa',
  'from flask_sqlalchemy import SQLAlchemy',
  'from sqlalchemy import orm',
  'db = SQLAlchemy()',
  'engine = sa.create_engine(url)',
  'Session = orm.sessionmaker(engine)',
  'users = sa.Table("users", metadata)',
  'COUNT = "SELECT count(*) FROM users"',
  'BRANCHES = [[users.c.id > 1, "late"]]',
  'PAIRS = [(users.c.id > 1, "late")]',
  'class Owned:',
  '    owner = orm.relationship("User")',
  'class Page(Owned, orm.declarative_base()):',
  '    id = sa.Column(sa.Integer)',
  '    notes: list',
  '@contextmanager',
  'def transaction():',
  '    yield Session()',
  'def rows():',
  '    return engine.connect().execute(query).fetchall()',
);
const IMPORT =
  'from database import BRANCHES, COUNT, PAIRS, Page, Session, db, engine, rows, transaction, users';

function run(text: string, others: Record<string, string> = {}, sqlalchemy = '1.4') {
  const result = clean(text, {
    path: 'app.py',
    others: { 'database.py': DATABASE, ...others },
    libraries: { sqlalchemy },
  });
  return { text: result.text, messages: result.notices.map(({ message }) => message) };
}

function expectHeld(text: string, others: Record<string, string>, reason: string) {
  expect(run(text, others)).toEqual({ text, messages: [expect.stringContaining(reason)] });
}

describe('values from another file', () => {
  test.each([
    ['db.session.query(Page).get(1)', 'db.session.get(Page, 1)'],
    ['with transaction() as s: s.query(Page).get(1)', 's.get(Page, 1)'],
    ['Session().execute(COUNT)', 'Session().execute(text(COUNT))'],
    ['engine.connect().execute(COUNT)', 'engine.connect().execute(text(COUNT))'],
    ['Session().query(Page).as_scalar()', '.scalar_subquery()'],
    ['for row in rows(): row["id"]', 'row._mapping["id"]'],
    ['[dict(row) for row in rows()]', 'dict(row._mapping)'],
    ['rows()[0].keys()', 'rows()[0]._mapping.keys()'],
  ])('%s, in a file that never names the library', (before, after) => {
    expect(run(lines(IMPORT, before))).toEqual({
      text: expect.stringContaining(after),
      messages: [],
    });
  });

  const withLibrary = (code: string) =>
    lines('from sqlalchemy import case, orm, select', IMPORT, code);

  test.each([
    ['case(PAIRS)', 'case(*PAIRS)'],
    ['select(Page).options(orm.joinedload("owner"))', 'joinedload(Page.owner)'],
    ['select([Page], order_by=Page.id, from_obj=users)', '.order_by(Page.id).select_from(users)'],
  ])('%s', (before, after) => {
    expect(run(withLibrary(before))).toEqual({
      text: expect.stringContaining(after),
      messages: [],
    });
  });

  test.each([
    ['select(Page).options(orm.joinedload("notes"))', 'backref'],
    ['case(BRANCHES)', 'only one branch'],
    ['engine.execute(query)', 'on a connection'],
  ])('%s is listed', (code, reason) => {
    expectHeld(withLibrary(code), {}, reason);
  });

  test('an unknown session is not listed where the library is not named', () => {
    const text = lines('def f(session):', '    session.execute("MATCH (n) RETURN n")');
    expect(run(text)).toEqual({ text, messages: [] });
  });
});

describe('Query.get', () => {
  const text = lines(
    'from sqlalchemy.orm import Session',
    'def find(session: Session):',
    '    return session.query(Page).get(1)',
  );
  const ORM = 'from sqlalchemy.orm import Query, Session, sessionmaker';

  test.each([
    ['a session overrides query', [ORM, 'class S(Session):', '    def query(self): ...']],
    ['a session overrides get', [ORM, 'class S(Session):', '    def get(self): ...']],
    [
      'a Flask query overrides get',
      ['from flask_sqlalchemy import BaseQuery', 'class Q(BaseQuery):', '    def get(self): ...'],
    ],
    [
      'the query class is from outside',
      [ORM, 'from caching import Cached', 'sessionmaker(query_cls=Cached)'],
    ],
    [
      'the query class sets itself up',
      [ORM, 'class Q(Query): __init__ = setup', 'sessionmaker(query_cls=Q)'],
    ],
    ['options name a query class', [ORM, '', 'options = {"query_cls": Q}']],
    [
      'Flask is given one',
      ['import flask_sqlalchemy', '', 'flask_sqlalchemy.SQLAlchemy(query_class=Q)'],
    ],
    [
      'a test mocks the chain',
      ['from app import find', '', 'session.query().get.return_value = page'],
    ],
  ])('stays when %s', (_, other) => {
    expectHeld(text, { 'test_other.py': lines(...other) }, '`test_other.py:3`');
  });

  test.each([
    [
      'the query class only adds methods',
      [ORM, 'class Q(Query):', '    def live(self): ...', 'sessionmaker(query_cls=Q)'],
    ],
    ['it is the stock one', [ORM, 'sessionmaker(query_cls=Query)']],
    ['a relationship has one', ['relationship("Page", query_class=Q)']],
    ['a test mocks another get', ['from app import find', 'client.get.return_value = page']],
  ])('changes when %s', (_, other) => {
    expect(run(text, { 'test_other.py': lines(...other) }).text).toContain('session.get(Page, 1)');
  });
});

describe('a listener', () => {
  const listening = (event: string) => ({
    'audit.py': lines('from sqlalchemy import event', `event.listen(Engine, "${event}", log)`),
  });

  test.each(['"SELECT ?", (1,)', '"SELECT 1"'])('keeps execute(%s) on a connection', (args) => {
    expectHeld(
      lines(IMPORT, `engine.connect().execute(${args})`),
      listening('after_execute'),
      '`audit.py:2`',
    );
  });

  test('of the cursor still fires', () => {
    const text = lines(IMPORT, 'engine.connect().execute("SELECT ?", (1,))');
    expect(run(text, listening('before_cursor_execute')).text).toContain('exec_driver_sql');
  });

  test('always got a clause from a session', () => {
    const text = lines(IMPORT, 'Session().execute("SELECT 1")');
    expect(run(text, listening('before_execute')).text).toContain('text("SELECT 1")');
  });
});

describe('a row', () => {
  test.each([
    ['the query', 'connection.execute.return_value.fetchall.return_value = [{"id": 1}]'],
    ['the function that gives it', 'mock.patch("app.rows")'],
  ])('keeps its keys when a test mocks %s', (_, code) => {
    const test = lines('import app', 'from unittest import mock', code);
    expectHeld(
      lines(IMPORT, 'for row in rows(): row["id"]'),
      { 'test_app.py': test },
      '`test_app.py:3`',
    );
  });

  test('that is only annotated as one may be a mapping on version 2', () => {
    const text = lines('from sqlalchemy import Row', 'def f(row: Row):', '    return row["id"]');
    expect(run(text, {}, '2.0').text).toBe(text);
    expect(run(text).text).toContain('_mapping');
  });
});

describe('a write without a commit', () => {
  const text = lines(IMPORT, 'with engine.connect() as c:', '    c.execute(users.insert())');

  test('is listed', () => {
    expectHeld(text, {}, 'Nothing commits');
  });

  test('is not when the engine commits by itself', () => {
    const database = DATABASE.replace('(url)', '(url, isolation_level="AUTOCOMMIT")');
    expect(run(text, { 'database.py': database }).messages).toEqual([]);
  });
});
