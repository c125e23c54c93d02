import {
  describePlace,
  isTarget,
  removeStatement,
  safeUnless,
} from '../../src/engine/api/index.js';
import { assignmentTo } from './shared/assignments.js';
import { defineDjangoRewrite } from './shared/define.js';

export default defineDjangoRewrite({
  id: 'django-allow-tags',
  why: 'The admin ignores allow_tags.',
  since: '2.0',
  gone: '2.0',
  looksAt: { attributes: ['allow_tags'], needs: ['django'] },
  check(attribute, file) {
    const assignment = assignmentTo(attribute);
    const owner = attribute.get('object');
    if (!assignment?.value.is('true', 'false') || !owner) return undefined;
    const { bindings } = file.scopes.lookup(owner.text, owner);
    const isFunction = bindings.some(({ value }) => value?.is('function_definition'));
    const isRead = file.source
      .nodesOfWord('allow_tags')
      .some(({ parent }) => parent?.is('attribute') && !isTarget(parent));
    if (!isFunction || isRead) return undefined;
    const reader = file.repository
      .usesOf({ word: 'allow_tags', kinds: ['member', 'string'] })
      .find(({ kind, action, name }) =>
        kind === 'string' ? name === 'allow_tags' : action !== 'write',
      );
    return safeUnless(
      reader && `${describePlace(reader.place)} reads \`allow_tags\`.`,
      removeStatement(assignment.statement),
    );
  },
});
