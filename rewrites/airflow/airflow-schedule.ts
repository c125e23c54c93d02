import { defineRewrite } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { forEveryDag } from './shared/tasks.js';

export default defineRewrite({
  id: 'airflow-schedule',
  why: 'A DAG takes one schedule argument in place of schedule_interval and timetable.',
  requires: { airflow: '2.4' },
  gone: '3.0',
  visitors: () =>
    ruleVisitors({
      'rename-argument': forEveryDag({ schedule_interval: 'schedule', timetable: 'schedule' }),
    }),
});
