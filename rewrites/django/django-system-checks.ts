import { isBehindFeatureTest, replace, safe } from '../../src/engine/api/index.js';
import { assignmentTo, classOption } from './shared/assignments.js';
import { defineDjangoRewrite } from './shared/define.js';

export default defineDjangoRewrite({
  id: 'django-system-checks',
  why: "A command's requires_system_checks is a list of tags, not a bool.",
  since: '3.2',
  gone: '4.1',
  looksAt: { words: ['requires_system_checks'] },
  check(name, file) {
    const isOfSelf = name.field === 'attribute' && name.previous?.text === 'self';
    const option =
      classOption(name) ?? (isOfSelf && name.parent ? assignmentTo(name.parent) : undefined);
    if (!option?.value.is('true', 'false') || isBehindFeatureTest(name)) return undefined;
    const owner = name.ancestor('class_definition');
    const isCommand =
      /(^|\/)management\//.test(file.path) ||
      file.source.lexed.words.has('django') ||
      (owner && file.types.instancesOf(owner).classes.some((base) => base.startsWith('django.')));
    if (!isCommand) return undefined;
    return safe(replace(option.value, option.value.is('true') ? file.literal('__all__') : '[]'));
  },
});
