import {
  argumentsOf,
  defineRewrite,
  manual,
  replace,
  safe,
  safeUnless,
  unsafe,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import {
  callWithKeyword,
  defaultArgument,
  forEveryDag,
  isDefaultArgs,
  taskMakerOf,
} from './shared/tasks.js';

const NEW_NAME = 'max_active_tis_per_dag';
const BOTH = manual(`Both \`task_concurrency\` and \`${NEW_NAME}\` are passed; keep one.`);

const asKeyword: Visitor = {
  looksAt: { words: ['task_concurrency'] },
  check(word, file) {
    const call = callWithKeyword(word);
    if (!call) return undefined;
    const isKnown = taskMakerOf(call, file) !== undefined || isDefaultArgs(call, file);
    if (!isKnown && !/(Operator|Sensor)$/.test(call.get('function')?.text ?? '')) return undefined;
    if (argumentsOf(call).keywords.has(NEW_NAME)) return BOTH;
    const edit = replace(word, NEW_NAME);
    return isKnown ? safe(edit) : unsafe('The operator may read `task_concurrency` itself.', edit);
  },
};

const asDefault: Visitor = {
  looksAt: { strings: /^['"]task_concurrency['"]$/ },
  check(key, file) {
    const pair = defaultArgument(key, file);
    if (!pair) return undefined;
    if (pair.parent?.text.includes(NEW_NAME)) return BOTH;
    const isRead = /(\[|\.(get|pop)\()\s*['"]task_concurrency/.test(file.source.text);
    return safeUnless(
      isRead && 'This file also looks the key up by its old name.',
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
