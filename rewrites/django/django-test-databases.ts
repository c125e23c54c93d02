import { argumentsOf, manual, replace, safeUnless } from '../../src/engine/api/index.js';
import { classOption } from './shared/assignments.js';
import { defineDjangoRewrite, revival } from './shared/define.js';
import { isTestFile } from './shared/tests.js';

const OPTIONS = ['multi_db', 'allow_database_queries'];

export default defineDjangoRewrite({
  id: 'django-test-databases',
  why: 'A test case lists the databases that it uses in databases.',
  since: '2.2',
  gone: '3.1',
  looksAt: { words: OPTIONS },
  check(name, file) {
    const option = classOption(name);
    if (!option || !isTestFile(file) || argumentsOf(option.owner).all.length === 0)
      return undefined;
    const { owner, value } = option;
    if (file.scopes.bindingsIn(owner, 'databases').length > 0) return undefined;
    const count = OPTIONS.flatMap((other) => file.scopes.bindingsIn(owner, other)).length;
    const isRead = file.source.nodesOfWord(name.text).some((word) => !classOption(word));
    if (count > 1 || isRead || !value.is('true', 'false'))
      return manual('Set `databases` to a list of aliases, or to `"__all__"`.');
    const fewest = name.text === 'multi_db' ? `[${file.literal('default')}]` : '[]';
    return safeUnless(
      revival(name.text, '3.1', file),
      replace(name, 'databases'),
      replace(value, value.is('true') ? file.literal('__all__') : fewest),
    );
  },
});
