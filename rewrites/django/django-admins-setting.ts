import {
  describePlace,
  manual,
  replace,
  unsafe,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { itemsOf, type Assignment } from './shared/assignments.js';
import { defineDjangoRewrite } from './shared/define.js';
import { bindingsOf, readsOf, settingVisitor } from './shared/settings.js';

const NAMES = ['ADMINS', 'MANAGERS'];

/** `MANAGERS = ADMINS` works with either form. */
function isReadAsPairs(setting: Assignment, file: PythonFile): boolean {
  const isAlias = ({ field, parent }: Node): boolean =>
    field === 'right' &&
    parent?.is('assignment') === true &&
    NAMES.includes(parent.get('left')?.text ?? '');
  return (
    bindingsOf(setting, file).some(({ kind }) => kind !== 'assignment') ||
    !readsOf(setting, file).every(isAlias)
  );
}

export default defineDjangoRewrite({
  id: 'django-admins-setting',
  why: 'ADMINS and MANAGERS are lists of addresses, not of pairs.',
  since: '6.0',
  gone: '2028',
  ...settingVisitor(NAMES, (setting, file) => {
    const items = itemsOf(setting.value) ?? [];
    const edits = items.flatMap((item) => {
      const [, address, extra] = itemsOf(item) ?? [];
      return address && !extra ? replace(item, address) : [];
    });
    if (edits.length === 0) return undefined;
    if (edits.length < items.length || isReadAsPairs(setting, file))
      return manual('List only the addresses, here and wherever the setting is extended or read.');
    const other = file.repository
      .usesOf({ word: setting.target.text, kinds: ['member'] })
      .find(({ owner = '' }) => owner.endsWith('settings'));
    const place = other?.place ?? file.repository.takerOf(setting.target.text);
    const risk = place
      ? `${describePlace(place)} uses this setting, and may expect pairs.`
      : 'An installed app may unpack the pairs.';
    return unsafe(risk, ...edits);
  }),
});
