import { argumentsOf, callOf, defineRewrite, manual } from '../../src/engine/api/index.js';
import { DAG_MAKERS } from './shared/tasks.js';

const SCHEDULE_POSITION = 2;

export default defineRewrite({
  id: 'airflow-default-schedule',
  why: 'A DAG with no schedule runs daily in Airflow 2, and never in Airflow 3.',
  requires: { airflow: '2.0' },
  looksAt: { names: DAG_MAKERS },
  check(node, file) {
    const call = callOf(node);
    if (!call && !node.parent?.is('decorator')) return undefined;
    const { keywords, positional, hasSplat } = argumentsOf(call ?? node);
    const passes = (...names: string[]): boolean => names.some((name) => keywords.has(name));
    if (hasSplat || positional.length > SCHEDULE_POSITION) return undefined;
    if (passes('schedule', 'schedule_interval', 'timetable')) return undefined;
    // In Airflow 3 the default is often meant.
    if (file.supports({ airflow: '3.0' }) && !passes('start_date', 'catchup')) return undefined;
    const keyword = file.supports({ airflow: '2.4' }) ? 'schedule' : 'schedule_interval';
    return manual(
      `Pass \`${keyword}=timedelta(days=1)\` for daily runs, or \`${keyword}=None\` for none.`,
    );
  },
});
