import { defineRewrite, manual, py, ref, replace, safe } from '../../src/engine/api/index.js';
import { mentions, methodVisitor, type Change } from './shared/methods.js';
import { isDottedName, within } from './shared/places.js';

const PATH = 'pathlib.Path';
const classes = within('pathlib', 'Path PosixPath WindowsPath');
const GIVE_PATHS =
  '__truediv__ joinpath parent resolve absolute expanduser with_name with_suffix with_stem cwd home';
const returns = Object.fromEntries(within(PATH, GIVE_PATHS).map((name) => [name, PATH]));

const linkTo: Change = ({ receiver, call, values = [] }, file) => {
  const [link] = values;
  if (!call || !link || values.length > 1)
    return manual('Use `hardlink_to`, which takes the two paths the other way round.');
  const canSwap =
    file.supports({ python: '3.10' }) &&
    file.isInstance(link, classes, returns) &&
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
  ...methodVisitor(
    { classes, returns, isLikely: (_, file) => mentions(file, 'pathlib') },
    { link_to: linkTo },
  ),
});
