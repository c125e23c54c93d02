import {
  argumentsOf,
  callOf,
  manual,
  py,
  ref,
  replace,
  safe,
  type Finding,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { defineDjangoRewrite } from './shared/define.js';
import { inModels } from './shared/names.js';

const MODULES = ['aggregates', 'aggregates.general'].map(
  (name) => `django.contrib.postgres.${name}`,
);
const STRING_AGG = MODULES.map((module) => `${module}.StringAgg`);
const VALUE = inModels(['Value'], 'expressions');

function movesOf(names: readonly string[], django: string): Visitor[] {
  const entries = MODULES.flatMap((module) =>
    names.map(
      (name) =>
        [`${module}.${name}`, { to: `django.db.models.${name}`, requires: { django } }] as const,
    ),
  );
  return ruleVisitors({ rename: Object.fromEntries(entries) });
}

/** What stands between this use and the class of `django.db.models`, which reads a str as a field's name. */
function obstacleAt(node: Node, file: PythonFile): Finding | undefined {
  const call = callOf(node);
  const { value, keywords, hasSplat } = argumentsOf(call ?? node);
  const delimiter = value('delimiter', 1);
  const ordering = keywords.get('ordering')?.get('name');
  if (ordering) return safe(replace(ordering, 'order_by'));
  if (delimiter && file.isInstance(delimiter, ['builtins.str']))
    return safe(replace(delimiter, py`${ref('django.db.models.Value', 'from')}(${delimiter})`));
  return !hasSplat && file.isInstance(delimiter, VALUE)
    ? undefined
    : manual('Use `django.db.models.StringAgg`, with a text delimiter wrapped in `Value()`.');
}

function isReadyToMove(file: PythonFile): boolean {
  return file.once(isReadyToMove, () => {
    const imports = file.scopes.imports.filter(({ imported }) =>
      STRING_AGG.includes(imported.qualified),
    );
    const attributes = file.source
      .nodesOfWord('StringAgg')
      .flatMap(({ field, parent }) => (field === 'attribute' && parent ? parent : []))
      .filter((node) => file.refersTo(node, ...STRING_AGG));
    const uses = [...imports.flatMap((binding) => file.scopes.usesOf(binding)), ...attributes];
    return (
      !imports.some((binding) => file.isReExported(binding)) &&
      !uses.some((use) => obstacleAt(use, file))
    );
  });
}

export default defineDjangoRewrite({
  id: 'django-postgres-aggregates',
  why: 'This aggregate now works on every database, from django.db.models.',
  since: '6.0',
  gone: '2028',
  visitors: () => [
    { looksAt: { names: STRING_AGG }, check: obstacleAt },
    ...movesOf(['StringAgg'], '6.0').map(({ looksAt, check }): Visitor => ({
      looksAt,
      check: (node, file) => (isReadyToMove(file) ? check(node, file) : undefined),
    })),
    ...movesOf(['BitAnd', 'BitOr', 'BitXor'], '6.1'),
  ],
});
