import {
  argumentsOf,
  joined,
  manual,
  py,
  removeStatement,
  replace,
  replaceRange,
  stringValue,
  unsafe,
  type Node,
} from '../../src/engine/api/index.js';
import { assignmentTo, classOption, itemsOf } from './shared/assignments.js';
import { defineDjangoRewrite } from './shared/define.js';
import { onePerLine } from './shared/layout.js';
import { modelsMember } from './shared/names.js';

const RISK = 'It needs a migration that renames the indexes; run makemigrations.';
const ADVICE = 'List each group of fields in `indexes`, as `models.Index(fields=[...])`.';

/** One group of fields may stand alone. */
function groupsIn(value: Node): readonly Node[] | undefined {
  const items = itemsOf(value);
  if (items?.length && items.every((item) => stringValue(item) !== undefined)) return [value];
  return items?.every((item) => itemsOf(item)) ? items : undefined;
}

export default defineDjangoRewrite({
  id: 'django-index-together',
  why: 'Meta.index_together gave way to Meta.indexes.',
  since: '4.2',
  gone: '5.1',
  looksAt: { words: ['index_together'], needs: ['Meta'] },
  check(name, file) {
    const option = classOption(name);
    if (option?.owner.get('name')?.text !== 'Meta') return undefined;
    const { owner, value, statement } = option;
    const groups = groupsIn(value);
    if (!groups || file.scopes.bindingsIn(owner, name.text).length > 1) return manual(ADVICE);
    const indexes = groups.map(
      (group) => py`${modelsMember('Index', name, file)}(fields=[${itemsOf(group) ?? []}])`,
    );
    const [existing, ...others] = file.scopes.bindingsIn(owner, 'indexes');
    if (!existing) {
      // A new `indexes` would hide the one that is inherited.
      if (argumentsOf(owner).positional.some(({ text }) => text !== 'object'))
        return manual(ADVICE);
      const list = indexes.length > 1 ? onePerLine('[', indexes, ']') : py`[${indexes}]`;
      return unsafe(RISK, replace(name, 'indexes'), replace(value, list));
    }
    const list = others.length === 0 ? assignmentTo(existing.node)?.value : undefined;
    if (!list?.is('list', 'tuple')) return manual(ADVICE);
    const last = list.children.at(-1);
    const separator = last && file.source.lines.startsLine(last.start) ? ',\n' : ', ';
    const addition = last
      ? replaceRange(last, joined([last, ...indexes], separator))
      : replace(list, py`[${indexes}]`);
    return unsafe(RISK, addition, removeStatement(statement));
  },
});
