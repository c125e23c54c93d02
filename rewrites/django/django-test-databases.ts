import {
  argumentsOf,
  describePlace,
  findMember,
  manual,
  memberOf,
  replace,
  safeUnless,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { classOption } from './shared/assignments.js';
import { defineDjangoRewrite, revival } from './shared/define.js';
import { isTestFile, TEST_CASES } from './shared/tests.js';

const OPTIONS = ['multi_db', 'allow_database_queries'];

/** What a base, a subclass or a reader says against renaming the option in this class. */
function riskOfRelatives(name: string, owner: Node, file: PythonFile): string | undefined {
  const { repository } = file;
  const type = file.types.instancesOf(owner);
  const inherited = findMember(type.definitions, 'databases');
  if (inherited) return `${describePlace(inherited.place)} sets \`databases\`, which now wins.`;
  const computed = OPTIONS.flatMap((option) =>
    repository.overridersOf(type.name, option).flatMap((info) => memberOf(info, option) ?? []),
  ).find(({ value }) => !/^(True|False)$/.test(value?.name ?? ''));
  const [reader] = repository.usesOf({ word: name, kinds: ['member', 'string'] });
  const place = (computed ?? reader)?.place;
  return place && `${describePlace(place)} still uses the old option.`;
}

export default defineDjangoRewrite({
  id: 'django-test-databases',
  why: 'A test case lists the databases that it uses in databases.',
  since: '2.2',
  gone: '3.1',
  looksAt: { words: OPTIONS },
  check(name, file) {
    const option = classOption(name);
    if (!option || argumentsOf(option.owner).all.length === 0) return undefined;
    const { owner, value } = option;
    if (!isTestFile(file) && !file.isSubclass(owner, TEST_CASES.classes)) return undefined;
    if (file.scopes.bindingsIn(owner, 'databases').length > 0) return undefined;
    const count = OPTIONS.flatMap((other) => file.scopes.bindingsIn(owner, other)).length;
    const isRead = file.source.nodesOfWord(name.text).some((word) => !classOption(word));
    if (count > 1 || isRead || !value.is('true', 'false'))
      return manual('Set `databases` to a list of aliases, or to `"__all__"`.');
    const fewest = name.text === 'multi_db' ? `[${file.literal('default')}]` : '[]';
    return safeUnless(
      revival(name.text, '3.1', file) ?? riskOfRelatives(name.text, owner, file),
      replace(name, 'databases'),
      replace(value, value.is('true') ? file.literal('__all__') : fewest),
    );
  },
});
