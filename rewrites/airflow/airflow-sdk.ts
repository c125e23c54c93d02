import {
  defineRewrite,
  replace,
  safe,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { callWithKeyword } from './shared/tasks.js';

function toSdk(names: Readonly<Record<string, string>>, airflow = '3.0'): Visitor[] {
  const entries = Object.entries(names).flatMap(([module, members]) =>
    members.split(' ').map((member) => {
      const to = `airflow.sdk.${member.replace('Dataset', 'Asset')}`;
      return [`${module}.${member}`, { to, requires: { airflow } }] as const;
    }),
  );
  return ruleVisitors({ rename: Object.fromEntries(entries) });
}

/** For a class whose namesake in the SDK does less. A file that spells one of `lacking` keeps the old one. */
function toNarrower(modules: string[], name: string, lacking: RegExp, risk?: string): Visitor[] {
  const isHeldBack = (file: PythonFile): boolean =>
    file.once(lacking, () => lacking.test(file.source.text));
  const to = { to: `airflow.sdk.${name}`, unsafe: risk };
  const rename = Object.fromEntries(modules.map((module) => [`${module}.${name}`, to]));
  return ruleVisitors({ rename }).map((visitor) => ({
    looksAt: visitor.looksAt,
    check: (node, file) => (isHeldBack(file) ? undefined : visitor.check(node, file)),
  }));
}

const DAG_IN_DATABASE =
  /dag\w*(\(\))?\.(cli|clear|create_dagrun|get_last_dagrun|get_task_instances|run|sync_to_db|bulk_write_to_db|test)\(/i;

const variableDefault: Visitor = {
  looksAt: { words: ['default_var'], needs: ['sdk'] },
  check: (word, file) =>
    file.refersTo(callWithKeyword(word)?.get('function'), 'airflow.sdk.Variable.get')
      ? safe(replace(word, 'default'))
      : undefined,
};

export default defineRewrite({
  id: 'airflow-sdk',
  why: 'In Airflow 3, what a DAG file needs comes from airflow.sdk.',
  requires: { airflow: '3.0' },
  visitors: () => [
    ...toSdk({
      airflow: 'Dataset',
      'airflow.datasets': 'Dataset DatasetAlias DatasetAll DatasetAny',
      'airflow.decorators': 'dag setup task task_group teardown',
      'airflow.models': 'Param',
      'airflow.models.baseoperator': 'chain chain_linear cross_downstream',
      'airflow.models.param': 'Param',
      'airflow.operators.python': 'get_current_context',
      'airflow.utils.edgemodifier': 'Label',
      'airflow.utils.helpers': 'chain cross_downstream',
    }),
    ...toSdk(
      {
        'airflow.hooks.base': 'BaseHook',
        'airflow.models': 'BaseOperator',
        'airflow.models.baseoperator': 'BaseOperator',
        'airflow.sensors.base': 'BaseSensorOperator PokeReturnValue',
        'airflow.utils.task_group': 'TaskGroup',
      },
      '3.1',
    ),
    ...toNarrower(['airflow', 'airflow.models', 'airflow.models.dag'], 'DAG', DAG_IN_DATABASE),
    ...toNarrower(
      ['airflow.models', 'airflow.models.variable'],
      'Variable',
      /\bVariable(\.(?!(get|set|delete)\()|\()|\b(query|select)\(Variable\b/,
      "The SDK's Variable works only in a task or a DAG file, and raises another error for a missing key.",
    ),
    ...toNarrower(
      ['airflow.models', 'airflow.models.connection'],
      'Connection',
      /\bConnection(\.(?!get\()|\()|\b(query|select)\(Connection\b/,
      "The SDK's Connection is no database model, and has fewer methods.",
    ),
    variableDefault,
  ],
});
