import {
  defineRewrite,
  isTarget,
  manual,
  replace,
  replaceRange,
  stringValue,
  unsafe,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { contextVisitors } from './shared/context.js';

const RISK =
  'In Airflow 3, a run that is triggered by hand or by an asset may have no logical date.';
const TRIGGERED = { execution_date: { to: 'logical_date', requires: { airflow: '2.9.1' } } };

const ofRun: Visitor = {
  looksAt: { attributes: ['execution_date'], needs: ['airflow'] },
  check(node) {
    const [run, name] = node.children;
    const key = run?.get('subscript') ?? run?.get('arguments')?.children[0];
    const isRun = (stringValue(key) ?? (run?.get('attribute') ?? run)?.text) === 'dag_run';
    return isRun && name && !isTarget(node)
      ? unsafe(RISK, replace(name, 'logical_date'))
      : undefined;
  },
};

export default defineRewrite({
  id: 'airflow-logical-date',
  why: 'Airflow 2.2 renamed execution_date to logical_date.',
  requires: { airflow: '2.2' },
  gone: '3.0',
  visitors: () => [
    ...contextVisitors(['execution_date'], ({ range, isParameter }) =>
      isParameter
        ? manual('Rename the parameter to `logical_date`.')
        : unsafe(RISK, replaceRange(range, 'logical_date')),
    ),
    ofRun,
    ...ruleVisitors({
      'rename-argument': {
        'airflow.operators.trigger_dagrun.TriggerDagRunOperator': TRIGGERED,
        'airflow.providers.standard.operators.trigger_dagrun.TriggerDagRunOperator': TRIGGERED,
      },
    }),
  ],
});
