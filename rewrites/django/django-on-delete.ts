import {
  addArguments,
  argumentsOf,
  callOf,
  insertBefore,
  py,
  safe,
  stringValue,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { besideModelName, inModels } from './shared/names.js';

export default defineDjangoRewrite({
  id: 'django-on-delete',
  why: 'A relation must say on_delete, which used to default to CASCADE.',
  since: '1.9',
  gone: '2.0',
  looksAt: { names: inModels(['ForeignKey', 'OneToOneField'], 'fields.related') },
  check(node, file) {
    const call = callOf(node);
    if (!call) return undefined;
    const { all, positional, keywords, hasSplat } = argumentsOf(call);
    const [, second, third] = positional;
    if (hasSplat || keywords.has('on_delete') || all.length === 0 || third) return undefined;
    // Until 1.9 the second place was `to_field`'s.
    if (second && stringValue(second) === undefined) return undefined;
    return safe(
      ...(second ? [insertBefore(second, 'to_field=')] : []),
      addArguments(call, [py`on_delete=${besideModelName('CASCADE', node, file)}`]),
    );
  },
});
