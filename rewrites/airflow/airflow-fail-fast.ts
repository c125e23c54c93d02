import { defineRewrite } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { forEveryDag } from './shared/tasks.js';

export default defineRewrite({
  id: 'airflow-fail-fast',
  why: 'Airflow 3 renamed fail_stop to fail_fast.',
  requires: { airflow: '3.0' },
  gone: '3.0',
  visitors: () => ruleVisitors({ 'rename-argument': forEveryDag({ fail_stop: 'fail_fast' }) }),
});
