import {
  addArguments,
  argumentsOf,
  callOf,
  manual,
  replace,
  unsafe,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { besideModelName, inModels } from './shared/names.js';
import { staleImports } from './shared/stale-imports.js';

const NAMES = inModels(['NullBooleanField'], 'fields');
/** The old class turns both on, whatever is passed. */
const FORCED = ['null', 'blank'];

function check(node: Node, file: PythonFile): Finding | undefined {
  const call = callOf(node);
  // Django keeps the class for old migrations, so code that only tests for it goes on working.
  if (!call && node.parent?.field !== 'superclasses') return undefined;
  if (!call || argumentsOf(call).hasSplat)
    return manual('Use `BooleanField` with `null=True` and `blank=True`.');
  const { value } = argumentsOf(call);
  const given = FORCED.flatMap((name) => value(name) ?? []);
  const missing = FORCED.filter((name) => !value(name)).map((name) => `${name}=True`);
  return unsafe(
    'It needs a migration; run makemigrations.',
    replace(node, besideModelName('BooleanField', node, file)),
    ...given.map((flag) => replace(flag, 'True')),
    ...(missing.length > 0 ? [addArguments(call, missing)] : []),
  );
}

export default defineDjangoRewrite({
  id: 'django-null-boolean-field',
  why: "A model's NullBooleanField is now BooleanField(null=True).",
  since: '3.1',
  gone: '4.0',
  visitors: () => [{ looksAt: { names: NAMES }, check }, staleImports(NAMES)],
});
