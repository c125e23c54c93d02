import { clean, lines, only } from '../../support/clean.js';

function run(rewrite: string, code: string, others: Record<string, string>) {
  const { text, notices } = clean(code, {
    using: only(`airflow-${rewrite}`),
    libraries: { airflow: '2.9', 'apache-airflow-providers-common-sql': '1.3' },
    others,
  });
  return { isChanged: text !== code, messages: notices.map(({ message }) => message) };
}

const CLEANED = { isChanged: true, messages: [] };
const heldBackBy = (place: string) => ({
  isChanged: false,
  messages: [expect.stringContaining(place)],
});

describe('an operator from another file', () => {
  const task = lines(
    'from team import AuditedPythonOperator',
    'AuditedPythonOperator(task_id="a", provide_context=True)',
  );
  const team = (body: string) => ({
    'team.py': lines(
      'from airflow.operators.python import PythonOperator',
      'class AuditedPythonOperator(PythonOperator):',
      `    ${body}`,
    ),
  });

  test.each(['pass', 'def __init__(self, **kwargs): super().__init__(**kwargs)'])(
    'is cleaned with %s',
    (body) => {
      expect(run('provide-context', task, team(body))).toEqual(CLEANED);
    },
  );

  test('keeps an argument that it takes itself', () => {
    const others = team('def __init__(self, provide_context=False, **kwargs): pass');
    expect(run('provide-context', task, others)).toEqual(heldBackBy('team.py:2'));
  });
});

describe('default_args that another file passes', () => {
  const defaults = lines('ARGS = {"task_concurrency": 2}');
  const dag = (statement: string) => ({
    'dag.py': lines('from app.module import ARGS', 'dag = DAG("a", default_args=ARGS)', statement),
  });

  test('are cleaned', () => {
    expect(run('concurrency', defaults, dag(''))).toEqual(CLEANED);
  });

  test.each(['limit = ARGS["task_concurrency"]', 'Copy(task_concurrency=1)'])(
    'are held back by %s',
    (statement) => {
      expect(run('concurrency', defaults, dag(statement))).toEqual(heldBackBy('dag.py:3'));
    },
  );
});

describe('a database operator', () => {
  const task = lines(
    'from airflow.providers.postgres.operators.postgres import PostgresOperator',
    'from common import ARGS',
    'dag = DAG("a", default_args=ARGS)',
    'load = PostgresOperator(task_id="a", postgres_conn_id="b", sql="c")',
  );

  test('is held back by imported defaults that name a database', () => {
    const others = { 'common.py': lines('ARGS = {"database": "shop"}') };
    expect(run('sql-operator', task, others)).toEqual(heldBackBy('common.py:1'));
  });

  test('is held back by a reader of its connection', () => {
    const others = { 'test_dag.py': lines('assert load.postgres_conn_id == "b"') };
    expect(run('sql-operator', task, others)).toEqual(heldBackBy('test_dag.py:1'));
  });

  test('is cleaned beside an unrelated database key', () => {
    const others = {
      'common.py': lines('ARGS = {}'),
      'hook.py': lines('o = {"database": "shop"}'),
    };
    expect(run('sql-operator', task, others)).toEqual(CLEANED);
  });
});
