import { argumentsOf, type Family, type Use } from '../../src/engine/api/index.js';

const [STR, TEXT_OR_BYTES] = ['builtins.str', 'typing.AnyStr'];

function returning(type: string, owner: string, names: string): [string, string][] {
  return names.split(' ').map((name) => [`${owner}.${name}`, type]);
}

const RETURNS = Object.fromEntries([
  ...returning(STR, 'builtins', 'input str.__getitem__'),
  ...returning(STR, 'html', 'escape'),
  ...returning(STR, 'json', 'dumps'),
  ...returning(STR, 'os', 'name sep pathsep linesep getcwd strerror fsdecode'),
  ...returning(STR, 'pprint', 'pformat'),
  ...returning(STR, 'shlex', 'quote'),
  ...returning(STR, 'sys', 'platform version executable prefix'),
  ...returning(STR, 'textwrap', 'dedent indent fill'),
  ...returning(STR, 'traceback', 'format_exc'),
  ...returning(STR, 'urllib.parse', 'quote quote_plus quote_from_bytes urlencode'),
  ...returning(TEXT_OR_BYTES, 'os', 'fspath'),
  ...returning(TEXT_OR_BYTES, 'os.path', 'join basename dirname abspath normpath realpath relpath'),
  ...returning(TEXT_OR_BYTES, 'os.path', 'normcase expanduser expandvars'),
  ...returning(TEXT_OR_BYTES, TEXT_OR_BYTES, 'strip lstrip rstrip lower upper replace'),
  ...returning(TEXT_OR_BYTES, 're', 'escape'),
  ...returning('builtins.int', 'os', 'getpid'),
  ...returning('builtins.float', 'time', 'time monotonic perf_counter'),
  ...returning('uuid.UUID', 'uuid', 'uuid1 uuid3 uuid4 uuid5'),
]);

/** A variable of the environment is text, but its default may be anything. */
function environmentVariable({ name, node, typeOf }: Use): string | undefined {
  if (name !== 'os.getenv' && name !== 'os.environ.get') return undefined;
  return typeOf(argumentsOf(node).value('default', 1))?.name === STR ? STR : undefined;
}

export default { returns: [RETURNS, environmentVariable] } satisfies Family;
