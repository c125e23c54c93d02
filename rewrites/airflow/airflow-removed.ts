import { defineRewrite, manual } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import {
  callWithKeyword,
  defaultArgument,
  forEveryDag,
  isDefaultArgs,
  taskMakerOf,
} from './shared/tasks.js';

const SLA = 'Airflow 3 has no SLAs. Remove it, or use a deadline alert from Airflow 3.1.';
const SUBDAG = { advice: "Put the SubDAG's tasks in a `TaskGroup`." };

export default defineRewrite({
  id: 'airflow-removed',
  why: 'Airflow 3 removed contrib, SubDAGs, days_ago and SLAs.',
  requires: { airflow: '2.0' },
  gone: '3.0',
  visitors: () => [
    ...ruleVisitors({
      rename: {
        'airflow.contrib': {
          advice:
            'Import it from its provider, under `airflow.providers`. The name and arguments may differ; the warning in Airflow 2 gives the new path.',
        },
        'airflow.operators.subdag': SUBDAG,
        'airflow.operators.subdag_operator': SUBDAG,
        'airflow.utils.dates.days_ago': {
          advice:
            'Give `start_date` a fixed date. Elsewhere use `pendulum.today("UTC").subtract(days=n)`.',
        },
      },
      'rename-argument': forEveryDag({ sla_miss_callback: { advice: SLA } }),
    }),
    {
      looksAt: { words: ['sla'], needs: ['airflow'] },
      check(word, file) {
        const call = callWithKeyword(word);
        return call && (taskMakerOf(call, word.text, file) ?? isDefaultArgs(call, file))
          ? manual(SLA)
          : undefined;
      },
    },
    {
      looksAt: { strings: /^['"]sla['"]$/, needs: ['default_args'] },
      check: (key, file) => defaultArgument(key, file) && manual(SLA),
    },
  ],
});
