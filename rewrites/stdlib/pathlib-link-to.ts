import {
  defineRewrite,
  manual,
  memberVisitor,
  py,
  ref,
  replace,
  riskOfOverride,
  safe,
  type MemberCheck,
} from '../../src/engine/api/index.js';
import { valuesPassed } from './shared/members.js';
import { isDottedName, mentions, within } from './shared/places.js';

const classes = within('pathlib', 'Path PosixPath WindowsPath');

const linkTo: MemberCheck = (member, file) => {
  const { receiver, call } = member;
  const values = valuesPassed(member) ?? [];
  const [link] = values;
  if (!call || !link || values.length > 1)
    return manual('Use `hardlink_to`, which takes the two paths the other way round.');
  const canSwap =
    file.supports({ python: '3.10' }) &&
    file.isInstance(link, classes) &&
    !riskOfOverride(link, 'hardlink_to', classes, file) &&
    (isDottedName(receiver) || isDottedName(link));
  return safe(
    replace(
      call,
      canSwap ? py`${link}.hardlink_to(${receiver})` : py`${ref('os.link')}(${receiver}, ${link})`,
    ),
  );
};

export default defineRewrite({
  id: 'pathlib-link-to',
  why: 'Python 3.12 removed Path.link_to.',
  requires: { python: '3.8' },
  gone: '3.12',
  ...memberVisitor(
    {
      names: ['link_to'],
      classes,
      includesClass: true,
      isTelling: (_, file) => mentions(file, 'pathlib'),
    },
    linkTo,
  ),
});
