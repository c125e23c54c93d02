import {
  defineRewrite,
  isEffectFree,
  removeElement,
  safe,
  unsafe,
} from '../../src/engine/api/index.js';
import { callWithKeyword, riskOfOwnArgument, taskMakerOf } from './shared/tasks.js';

export default defineRewrite({
  id: 'airflow-provide-context',
  why: "Airflow 2 passes the context that a callable's signature asks for.",
  requires: { airflow: '2.0' },
  gone: '3.0',
  looksAt: { words: ['provide_context'] },
  check(word, file) {
    const call = callWithKeyword(word);
    const argument = word.parent;
    if (!call || !argument || !isEffectFree(argument)) return undefined;
    if (taskMakerOf(call, word.text, file)) return safe(removeElement(argument));
    return /Python\w*(Operator|Sensor)$/.test(call.get('function')?.text ?? '')
      ? unsafe(riskOfOwnArgument(call, word.text, file), removeElement(argument))
      : undefined;
  },
});
