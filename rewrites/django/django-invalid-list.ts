import {
  argumentsOf,
  callOf,
  replace,
  safeUnless,
  stringValue,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite, revival } from './shared/define.js';

export default defineDjangoRewrite({
  id: 'django-invalid-list',
  why: "ModelMultipleChoiceField's list message is now invalid_list.",
  since: '3.1',
  gone: '4.0',
  looksAt: {
    names: [
      'django.forms.ModelMultipleChoiceField',
      'django.forms.models.ModelMultipleChoiceField',
    ],
    needs: ['error_messages'],
  },
  check(node, file) {
    const messages = argumentsOf(callOf(node) ?? node).value('error_messages');
    const keys = messages?.is('dictionary') ? messages.children.map((pair) => pair.get('key')) : [];
    const key = keys.find((candidate) => stringValue(candidate) === 'list');
    if (!key || keys.some((other) => stringValue(other) === 'invalid_list')) return undefined;
    return safeUnless(revival('list', '4.0', file), replace(key, file.literal('invalid_list')));
  },
});
