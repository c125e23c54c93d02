import { defineRewrite, replace, safe, stringValue } from '../../src/engine/api/index.js';
import { defaultArgument, labelOf, taskMakerOf } from './shared/tasks.js';

const RENAMED: Readonly<Record<string, string>> = {
  none_failed_or_skipped: 'none_failed_min_one_success',
  dummy: 'always',
};
const OLD_RULES = Object.keys(RENAMED);

export default defineRewrite({
  id: 'airflow-trigger-rules',
  why: 'Airflow 2.2 renamed two trigger rules.',
  requires: { airflow: '2.2' },
  gone: '3.0',
  visitors: () => [
    {
      looksAt: {
        names: OLD_RULES.map(
          (old) => `airflow.utils.trigger_rule.TriggerRule.${old.toUpperCase()}`,
        ),
      },
      check(node) {
        const member = node.get('attribute');
        const name = RENAMED[member?.text.toLowerCase() ?? ''];
        return member && name ? safe(replace(member, name.toUpperCase())) : undefined;
      },
    },
    {
      looksAt: { strings: new RegExp(`^['"](${OLD_RULES.join('|')})['"]$`), needs: ['airflow'] },
      check(string, file) {
        const old = stringValue(string) ?? '';
        if (labelOf(string) !== 'trigger_rule') return undefined;
        const key = string.parent?.get('key');
        const call = string.ancestor('call');
        const reachesAirflow = key
          ? defaultArgument(key, file)
          : call && taskMakerOf(call, 'trigger_rule', file);
        // Nothing else spells the long name, but `dummy` could be anybody's.
        return reachesAirflow || old !== 'dummy'
          ? safe(replace(string, string.text.replace(old, RENAMED[old] ?? old)))
          : undefined;
      },
    },
  ],
});
