/** What is known to be an array. */
import { argumentsOf, type Returns } from '../../../src/engine/api/index.js';

export const ARRAY = ['numpy.ndarray', 'numpy.typing.NDArray'];

const CREATORS =
  /^numpy\.(array|as(contiguous|fortran)?array|zeros|ones|empty|full|eye|identity|arange|(lin|log|geom)space|from(buffer|file|iter|string)|random\.(permutation|rand|randn))$/;
/** Given another library's array, these return one of its kind. */
const KEEPERS =
  /^numpy\.((zeros|ones|empty|full)_like|copy|sort|ravel|reshape|transpose|squeeze|clip|round|abs|sqrt|exp|log|sin|cos|cumsum|cumprod|diff|flip(ud|lr)?|tile|repeat|roll)$/;
const MEMBERS =
  /^numpy\.(ndarray|typing\.NDArray)\.(astype|copy|reshape|ravel|flatten|transpose|swapaxes|squeeze|byteswap|clip|round|cumsum|cumprod|repeat|T|real|imag|__op__)$/;

export const returns: Returns = ({ name, node, typeOf }) => {
  if (!name.startsWith('numpy.')) return undefined;
  const [owner = '', member = ''] = name.split(/\.(?=\w+$)/);
  if (ARRAY.includes(owner) && /^to(bytes|string)$/.test(member)) return 'builtins.bytes';
  // An array leaves an operator to a table on its other side.
  if (
    member === '__op__' &&
    node.children.some((side) => typeOf(side)?.classes.some((each) => each.startsWith('pandas.')))
  )
    return undefined;
  // One element of an array of objects may be anything.
  const isSlice = ARRAY.includes(owner) && member === '__getitem__' && node.token('slice');
  const keepsArray =
    KEEPERS.test(name) &&
    typeOf(argumentsOf(node).positional[0])?.classes.some((given) => ARRAY.includes(given));
  const creates = CREATORS.test(name) && node.is('call');
  return creates || MEMBERS.test(name) || isSlice || keepsArray ? ARRAY[0] : undefined;
};
