import {
  argumentsOf,
  defineRewrite,
  describePlace,
  manual,
  replace,
  safe,
  safeUnless,
  unsafe,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import {
  callWithKeyword,
  defaultArgument,
  forEveryDag,
  isDefaultArgs,
  riskOfOwnArgument,
  taskMakerOf,
} from './shared/tasks.js';

const NEW_NAME = 'max_active_tis_per_dag';
const BOTH = manual(`Both \`task_concurrency\` and \`${NEW_NAME}\` are passed; keep one.`);

const asKeyword: Visitor = {
  looksAt: { words: ['task_concurrency'] },
  check(word, file) {
    const call = callWithKeyword(word);
    if (!call) return undefined;
    const isKnown = taskMakerOf(call, word.text, file) !== undefined || isDefaultArgs(call, file);
    if (!isKnown && !/(Operator|Sensor)$/.test(call.get('function')?.text ?? '')) return undefined;
    if (argumentsOf(call).keywords.has(NEW_NAME)) return BOTH;
    const edit = replace(word, NEW_NAME);
    return isKnown ? safe(edit) : unsafe(riskOfOwnArgument(call, word.text, file), edit);
  },
};

/** A lookup would miss the new key, and a default under the new name beats a task's argument under the old. */
function riskOfOldName({ repository }: PythonFile): string | undefined {
  const use = repository
    .usesOf({ word: 'task_concurrency', kinds: ['string', 'keyword', 'name'] })
    .find(({ kind, action, name, passedTo = '' }) =>
      kind === 'string'
        ? name === 'task_concurrency' && action !== 'compare'
        : passedTo !== '' && !/^(airflow\.|dict$)/.test(passedTo),
    );
  return (
    use && `${describePlace(use.place)} also uses \`task_concurrency\`, and may go on doing so.`
  );
}

const asDefault: Visitor = {
  looksAt: { strings: /^['"]task_concurrency['"]$/ },
  check(key, file) {
    const pair = defaultArgument(key, file);
    if (!pair) return undefined;
    if (pair.parent?.text.includes(NEW_NAME)) return BOTH;
    return safeUnless(
      riskOfOldName(file),
      replace(key, key.text.replace('task_concurrency', NEW_NAME)),
    );
  },
};

export default defineRewrite({
  id: 'airflow-concurrency',
  why: 'Airflow 2.2 gave the concurrency limits names that say what they limit.',
  requires: { airflow: '2.2' },
  gone: '3.0',
  visitors: () => [
    ...ruleVisitors({ 'rename-argument': forEveryDag({ concurrency: 'max_active_tasks' }) }),
    asKeyword,
    asDefault,
  ],
});
