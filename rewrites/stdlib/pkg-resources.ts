import {
  argumentsOf,
  callOf,
  defineRewrite,
  describePlace,
  py,
  ref,
  replace,
  unsafe,
  type Code,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { caughtAround, lastName, memberRead, mentions, within } from './shared/places.js';

const FILES = ref('importlib.resources.files');
const RESOURCES: Record<string, (path: Code, file: PythonFile) => Code> = {
  resource_string: (path) => py`${path}.read_bytes()`,
  resource_stream: (path, file) => py`${path}.open(${file.literal('rb')})`,
  resource_isdir: (path) => py`${path}.is_dir()`,
  resource_filename: (path) => py`${ref('builtins.str')}(${path})`,
};

function version(call: Node, name: Node, file: PythonFile): Finding | undefined {
  const member = memberRead(call);
  if (member?.text !== 'version' || !member.parent) return undefined;
  const handlers = caughtAround(call).filter((caught) =>
    file.refersTo(caught, 'pkg_resources.DistributionNotFound'),
  );
  // A handler elsewhere would stop catching.
  if (handlers.length === 0 && mentions(file, 'DistributionNotFound')) return undefined;
  const [outer] =
    handlers.length > 0
      ? []
      : file.repository.usesOf({ word: 'DistributionNotFound', kinds: ['name', 'member'] });
  const caveat = outer ? ` ${describePlace(outer.place)} expects the old error.` : '';
  return unsafe(
    `Requirements are no longer checked, and a missing package raises PackageNotFoundError.${caveat}`,
    replace(member.parent, py`${ref('importlib.metadata.version', 'module')}(${name})`),
    ...handlers.map((caught) =>
      replace(caught, ref('importlib.metadata.PackageNotFoundError', 'module')),
    ),
  );
}

function resource(call: Node, kind: string, values: Node[], file: PythonFile): Finding | undefined {
  const [anchor, name] = values;
  // Before 3.12 the anchor must be a package.
  const isModule = anchor?.text === '__name__' && !file.path.endsWith('__init__.py');
  const owner = isModule && !file.supports({ python: '3.12' }) ? '__package__' : anchor;
  const code = owner && name && RESOURCES[kind]?.(py`${FILES}(${owner}).joinpath(${name})`, file);
  if (!code || !file.supports({ python: '3.9' })) return undefined;
  const risk =
    kind === 'resource_filename'
      ? 'A file in a zipped package is no longer extracted.'
      : 'The first argument must name a package, not a requirement.';
  return unsafe(risk, replace(call, code));
}

export default defineRewrite({
  id: 'pkg-resources',
  why: 'Setuptools 82 removed pkg_resources in favour of importlib.',
  requires: { python: '3.8' },
  visitors: () => [
    {
      looksAt: {
        names: within(
          'pkg_resources',
          `get_distribution iter_entry_points ${Object.keys(RESOURCES).join(' ')}`,
        ),
      },
      check(node, file) {
        const call = callOf(node);
        const { all = [], positional = [] } = call ? argumentsOf(call) : {};
        const [first] = positional;
        const kind = lastName(file.qualifiedName(node));
        if (!call || !first || all.length > positional.length) return undefined;
        if (kind === 'get_distribution') return version(call, first, file);
        if (kind !== 'iter_entry_points') return resource(call, kind, positional, file);
        if (all.length > 1 || !file.supports({ python: '3.10' })) return undefined;
        return unsafe(
          'The entry points have other attributes, apart from `name` and `load()`.',
          replace(call, py`${ref('importlib.metadata.entry_points')}(group=${first})`),
        );
      },
    },
    ...ruleVisitors({
      rename: {
        pkg_resources: {
          advice:
            'Use `importlib.resources` for files, `importlib.metadata` for versions and entry points, and the packaging library to parse versions and requirements.',
        },
      },
    }),
  ],
});
