import { defineRewrite, type PythonFile } from '../../src/engine/api/index.js';
import { movesTo } from './shared/providers.js';

const STANDARD = { name: 'standard', bundledWith: '3.0', proposedFrom: '3.0' };

/** By module. What is not named here stayed behind or went elsewhere. */
const CLASSES: Readonly<Record<string, string>> = {
  'hooks.filesystem': 'FSHook',
  'hooks.package_index': 'PackageIndexHook',
  'hooks.subprocess': 'SubprocessHook',
  'operators.bash': 'BashOperator',
  'operators.datetime': 'BranchDateTimeOperator',
  'operators.latest_only': 'LatestOnlyOperator',
  'operators.python':
    'PythonOperator BranchPythonOperator ShortCircuitOperator PythonVirtualenvOperator BranchPythonVirtualenvOperator ExternalPythonOperator BranchExternalPythonOperator',
  'operators.trigger_dagrun': 'TriggerDagRunOperator',
  'operators.weekday': 'BranchDayOfWeekOperator',
  'sensors.bash': 'BashSensor',
  'sensors.date_time': 'DateTimeSensor DateTimeSensorAsync',
  'sensors.external_task': 'ExternalTaskSensor ExternalTaskMarker',
  'sensors.filesystem': 'FileSensor',
  'sensors.python': 'PythonSensor',
  'sensors.time_delta': 'TimeDeltaSensor TimeDeltaSensorAsync',
  'sensors.time_sensor': 'TimeSensor TimeSensorAsync',
  'sensors.weekday': 'DayOfWeekSensor',
};

const MOVES = Object.fromEntries(
  Object.entries(CLASSES).flatMap(([module, names]) =>
    names
      .split(' ')
      .map((name) => [`${module}.${name}`, `${module.replace('time_sensor', 'time')}.${name}`]),
  ),
);

const DROPPED_ARGUMENTS = [
  'execution_date',
  'provide_context',
  'use_dill',
  'use_task_execution_date',
  'use_task_execution_day',
];

/** In Airflow 3 the old names already lead to the provider. */
function riskIn(file: PythonFile): string | undefined {
  if (file.supports({ airflow: '3.0' })) return undefined;
  const dropped = DROPPED_ARGUMENTS.find((word) =>
    file.source.nodesOfWord(word).some(({ field }) => field === 'name'),
  );
  return dropped && `The provider's operators take no \`${dropped}\`, which this file passes.`;
}

export default defineRewrite({
  id: 'airflow-standard-provider',
  why: "Airflow's own operators and sensors moved to the standard provider.",
  requires: { airflow: '2.9' },
  visitors: () => [
    ...movesTo({ ...STANDARD, least: '0.0.3' }, MOVES, riskIn),
    ...movesTo(
      { ...STANDARD, least: '0.1' },
      { 'operators.empty.EmptyOperator': 'operators.empty.EmptyOperator' },
    ),
    ...movesTo(
      { ...STANDARD, least: '1.0' },
      { 'operators.branch.BaseBranchOperator': 'operators.branch.BaseBranchOperator' },
    ),
  ],
});
