import { defineRewrite } from '../../src/engine/api/index.js';
import { movesTo } from './shared/providers.js';

const BUNDLED_WITH_2 = ['http', 'sqlite'];

function hookAndOperator(name: string): Record<string, string> {
  return {
    [`hooks.${name}_hook`]: `hooks.${name}`,
    [`operators.${name}_operator`]: `operators.${name}`,
  };
}

const MOVES: Readonly<Record<string, Record<string, string>>> = {
  amazon: { 'hooks.S3_hook': 'aws.hooks.s3' },
  'apache-druid': { 'hooks.druid_hook': 'hooks.druid' },
  'apache-hive': { 'hooks.hive_hooks': 'hooks.hive', 'operators.hive_operator': 'operators.hive' },
  'apache-pig': hookAndOperator('pig'),
  docker: hookAndOperator('docker'),
  http: { ...hookAndOperator('http'), 'sensors.http_sensor': 'sensors.http' },
  jdbc: hookAndOperator('jdbc'),
  'microsoft-mssql': hookAndOperator('mssql'),
  mysql: hookAndOperator('mysql'),
  oracle: hookAndOperator('oracle'),
  papermill: { 'operators.papermill_operator': 'operators.papermill' },
  postgres: hookAndOperator('postgres'),
  presto: { 'hooks.presto_hook': 'hooks.presto' },
  samba: { 'hooks.samba_hook': 'hooks.samba' },
  slack: hookAndOperator('slack'),
  sqlite: hookAndOperator('sqlite'),
};

export default defineRewrite({
  id: 'airflow-provider-imports',
  why: 'Since Airflow 2, hooks and operators for other systems live in provider packages.',
  requires: { airflow: '2.0' },
  gone: '3.0',
  visitors: () => [
    ...Object.entries(MOVES).flatMap(([name, moves]) =>
      movesTo({ name, bundledWith: BUNDLED_WITH_2.includes(name) ? '>=2.0,<3' : undefined }, moves),
    ),
    ...movesTo(
      { name: 'common-sql', bundledWith: '2.4', proposedFrom: '2.4' },
      { 'hooks.dbapi.DbApiHook': 'hooks.sql.DbApiHook' },
    ),
  ],
});
