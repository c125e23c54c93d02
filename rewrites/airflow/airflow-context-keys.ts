import { defineRewrite, manual } from '../../src/engine/api/index.js';
import { contextVisitors } from './shared/context.js';

const INSTEAD: Readonly<Record<string, string>> = {
  next_ds: 'Use `data_interval_end | ds`.',
  next_ds_nodash: 'Use `data_interval_end | ds_nodash`.',
  next_execution_date: 'Use `data_interval_end`.',
  prev_ds: "Work it out from `data_interval_start` and the DAG's schedule.",
  prev_ds_nodash: "Work it out from `data_interval_start` and the DAG's schedule.",
  prev_execution_date: "Work it out from `data_interval_start` and the DAG's schedule.",
  prev_execution_date_success: 'Use `prev_data_interval_start_success`.',
  tomorrow_ds: 'Use `macros.ds_add(ds, 1)`.',
  tomorrow_ds_nodash: 'Use `macros.ds_add(ds, 1)` and take out the dashes.',
  yesterday_ds: 'Use `macros.ds_add(ds, -1)`.',
  yesterday_ds_nodash: 'Use `macros.ds_add(ds, -1)` and take out the dashes.',
};

export default defineRewrite({
  id: 'airflow-context-keys',
  why: 'Airflow 3 removed the context keys for the days and runs around the current one.',
  requires: { airflow: '2.2' },
  gone: '3.0',
  visitors: () =>
    contextVisitors(Object.keys(INSTEAD), ({ key }) =>
      manual(`\`${key}\` is not in Airflow 3's context. ${INSTEAD[key]}`),
    ),
});
