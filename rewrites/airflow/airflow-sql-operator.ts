import {
  addArguments,
  argumentsOf,
  callOf,
  defineRewrite,
  describePlace,
  manual,
  ref,
  replace,
  safeUnless,
  type Finding,
  type Node,
  type Place,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { needing } from './shared/providers.js';

const COMMON_SQL = { name: 'common-sql', least: '1.3', bundledWith: '3.0', proposedFrom: '2.5' };
const REPLACEMENT = ref('airflow.providers.common.sql.operators.sql.SQLExecuteQueryOperator');

/** The module's name is also the start of the connection's keyword and default. */
const OPERATORS = [
  'jdbc.operators.jdbc.JdbcOperator',
  'microsoft.mssql.operators.mssql.MsSqlOperator',
  'mysql.operators.mysql.MySqlOperator',
  'oracle.operators.oracle.OracleOperator',
  'postgres.operators.postgres.PostgresOperator',
  'snowflake.operators.snowflake.SnowflakeOperator',
  'sqlite.operators.sqlite.SqliteOperator',
].map((name) => `airflow.providers.${name}`);

const FOR_THE_HOOK =
  /^(runtime_parameters|warehouse|role|schema|authenticator|session_parameters)$/;

/** Where this file, or one whose `default_args` it imports, has a `database` key. */
function databaseDefault(file: PythonFile): Place | undefined {
  const paths = file.source.nodesOfWord('default_args').flatMap((word) =>
    (word.field === 'name' ? (word.parent?.get('value')?.descendants() ?? []) : [word]).flatMap(
      (part) => {
        const qualified = file.qualifiedName(part);
        return (qualified && file.repository.definitionOf(qualified).place?.path) || [];
      },
    ),
  );
  return file.repository
    .usesOf({ word: 'database', kinds: ['string'], actions: ['compare'], names: ['database'] })
    .find(({ place }) => [file.path, ...paths].includes(place.path))?.place;
}

function riskOf(call: Node, database: string, file: PythonFile): string | undefined {
  const { keywords } = argumentsOf(call);
  if (!keywords.has(`${database}_conn_id`))
    return `The connection is taken to be \`${database}_default\`, but \`default_args\` may name another.`;
  if (keywords.has('database'))
    return 'The new operator sets `database` on the hook in another way.';
  const preset = databaseDefault(file);
  if (preset)
    return `${describePlace(preset)} may set \`database\`, which the new operator hands to the hook in another way.`;
  const reader = file.repository
    .usesOf({ word: `${database}_conn_id`, kinds: ['member'] })
    .find(({ owner }) => owner !== 'self');
  if (reader)
    return `${describePlace(reader.place)} uses \`${database}_conn_id\`, which the new operator does not have.`;
  if (database === 'snowflake' || !file.supports({ airflow: '2.5' }))
    return 'The new operator may split the statements, or push the results to XCom, in another way.';
  return undefined;
}

function converted(node: Node, file: PythonFile): Finding {
  const database = file.qualifiedName(node)?.split('.').at(-2) ?? '';
  const keyword = `${database}_conn_id`;
  const advice = manual(
    `Use \`SQLExecuteQueryOperator\`, with \`conn_id\` for \`${keyword}\` and settings of the connection in \`hook_params\`.`,
  );
  const isPartial = node.parent?.get('attribute')?.text === 'partial';
  const call = callOf(isPartial && node.parent ? node.parent : node);
  if (!call) return advice;
  const { keywords, positional, hasSplat } = argumentsOf(call);
  if (hasSplat || positional.length > 0 || keywords.has('conn_id')) return advice;
  if ([...keywords.keys()].some((name) => FOR_THE_HOOK.test(name))) return advice;
  const name = keywords.get(keyword)?.get('name');
  if (!name && file.source.text.includes(keyword)) return advice;
  const connection = name
    ? replace(name, 'conn_id')
    : addArguments(call, [`conn_id=${file.literal(`${database}_default`)}`]);
  return safeUnless(riskOf(call, database, file), replace(node, REPLACEMENT), connection);
}

export default defineRewrite({
  id: 'airflow-sql-operator',
  why: 'SQLExecuteQueryOperator replaces the operator of each database.',
  requires: { airflow: '2.3' },
  looksAt: { names: OPERATORS },
  check: (node, file) => needing(COMMON_SQL, converted(node, file), file),
});
