import {
  argumentsOf,
  asStatement,
  callOf,
  defineRewrite,
  describePlace,
  findMember,
  keepOnlyBlock,
  py,
  ref,
  removeDecorator,
  removeStatement,
  replace,
  riskOfOverride,
  safe,
  withRisk,
  type Code,
} from '../../src/engine/api/index.js';
import { borrowedFrom } from './shared/borrowed.js';
import { binary, builtinCall, plainCall, unary } from './shared/calls.js';
import { identity, idleDecorator } from './shared/class-helpers.js';
import { COMMON_HELPERS, plainView } from './shared/common-helpers.js';
import { dictHelpers, view } from './shared/dict-helpers.js';
import type { Helper } from './shared/library.js';
import { moveIn, movesTable, type Move } from './shared/moves.js';
import { raisingStatement, reraise, withTraceback } from './shared/raise-helpers.js';
import { isTestedClass } from './shared/type-tuples.js';

const ALIASES = movesTable(`
  utils.text_type=builtins.str utils.binary_type=builtins.bytes utils.native_str=builtins.str
  utils.native_bytes=builtins.bytes utils.exec_=builtins.exec old.unicode=builtins.str
  old.long=builtins.int old.xrange=builtins.range old.raw_input=builtins.input
  old.intern=sys.intern old.reload=importlib.reload old.reduce=functools.reduce
`);
const MODULES = movesTable(`
  _markupbase _thread builtins collections configparser copyreg html.entities html.parser
  http.client http.cookiejar http.cookies http.server itertools pickle queue reprlib socketserver
  subprocess sys tkinter urllib.error urllib.parse urllib.request urllib.response
  urllib.robotparser winreg xmlrpc.client xmlrpc.server
`);

/** A name as the tables spell it. Empty for what they know nothing of. */
function keyOf(qualified: string): string {
  const key = qualified
    .replace(/^past\.builtins(\.misc)?/, 'old')
    .replace(/^past\.(?=utils\b)|^future\.(?=(utils|moves|standard_library)\b)/, '');
  return key === qualified ? '' : key;
}

function moveOf(member: string): Move | undefined {
  // future's urllib.request passes on some private functions of urllib.parse.
  if (/request\.(split\w+|to_bytes|unwrap)$/.test(member)) return undefined;
  return member.startsWith('moves.')
    ? moveIn(MODULES, member.slice('moves.'.length))
    : moveIn(ALIASES, member);
}

const idleCall: Helper = (use) => {
  const call = callOf(use);
  const statement = call && argumentsOf(call).all.length === 0 && asStatement(call);
  return statement ? safe(removeStatement(statement)) : undefined;
};

const idleContext: Helper = (use) => {
  const item = callOf(use)?.parent;
  const statement =
    item?.is('with_item') && item.parent?.children.length === 1 && item.parent.parent;
  const body = statement && statement.get('body');
  return body ? safe(keepOnlyBlock(statement, body)) : undefined;
};

const asNativeStr: Helper = (use) => {
  const call = callOf(use);
  return call?.parent?.is('decorator') ? safe(removeDecorator(call)) : undefined;
};

/** `lmap(f, x)` is `list(map(f, x))`. */
function listed(name: string): Helper {
  return (use) => {
    const found = plainCall(use);
    return (
      found &&
      safe(replace(found.call, builtinCall('list', builtinCall(name, found.first, ...found.rest))))
    );
  };
}

/** It matches bytes too. */
const basestring: Helper = (use, file) => {
  if (!isTestedClass(use, file, 'builtins.isinstance')) return undefined;
  const both = [ref('builtins.str'), ref('builtins.bytes')];
  return safe(replace(use, use.parent?.is('tuple') ? both : py`(${both})`));
};

const oldDiv = binary((left, right, file): Code | undefined => {
  const are = (type: string): boolean[] =>
    [left, right].map((operand) => file.isInstance(operand, [`builtins.${type}`]) === true);
  const isFloat = [left, right].some(
    (operand) => operand.is('float') || file.refersTo(operand.get('function'), 'builtins.float'),
  );
  if (isFloat) return py`${left} / ${right}`;
  return are('int').every(Boolean) ? py`${left} // ${right}` : undefined;
});

const raiseWithTraceback: Helper = (use) => {
  const found = plainCall(use);
  const statement = raisingStatement(found?.call);
  const traceback = found?.rest[0] ?? py`${ref('sys.exc_info')}()[2]`;
  return found && statement && safe(replace(statement, withTraceback(found.first, traceback)));
};

function coding(method: string): Helper {
  return (use) => {
    const found = plainCall(use);
    return found && safe(replace(found.call, py`${found.first}.${method}(${found.rest})`));
  };
}

/** Unlike six, python-future prefers a mapping's own method of the helper's name. */
function unlessOwnMethod([name, helper]: [string, Helper]): [string, Helper] {
  const guarded: Helper = (use, file) => {
    const finding = helper(use, file);
    const mapping = plainCall(use)?.first;
    if (!finding || !mapping) return finding;
    const own = findMember(file.typeOf(mapping)?.definitions ?? [], name);
    const risk = own
      ? `${describePlace(own.place)} defines \`${name}\`, which the helper calls.`
      : riskOfOverride(mapping, name, [], file);
    return withRisk(finding, risk);
  };
  return [name, guarded];
}

const UTILS: [string, Helper][] = [
  ...COMMON_HELPERS,
  ...['iter', 'view'].flatMap((prefix) => dictHelpers(prefix, plainView)).map(unlessOwnMethod),
  ...dictHelpers('list', (method) =>
    unary((mapping) => builtinCall('list', view(mapping, method))),
  ),
  ...['range', 'zip', 'map', 'filter'].map((name): [string, Helper] => [`l${name}`, listed(name)]),
  ['implements_iterator', idleDecorator],
  ['as_native_str', asNativeStr],
  ['raise_', reraise(false)],
  ['reraise', reraise(false)],
  ['raise_with_traceback', raiseWithTraceback],
  ['old_div', oldDiv],
  ['bord', identity],
  ['bchr', unary((number) => builtinCall('bytes', py`[${number}]`))],
  ['ensure_new_type', identity],
  ['text_to_native_str', identity],
  ['native_str_to_bytes', coding('encode')],
  ['bytes_to_native_str', coding('decode')],
];

const HELPERS = new Map<string, Helper>([
  ...UTILS.map(([name, helper]): [string, Helper] => [`utils.${name}`, helper]),
  ['old.basestring', basestring],
  ['standard_library.install_aliases', idleCall],
  ['standard_library.install_hooks', idleCall],
  ['standard_library.remove_hooks', idleCall],
  ['standard_library.hooks', idleContext],
]);

const ADVICE = new Map([
  ['utils.old_div', 'Write `//` if both sides are integers, and `/` if not.'],
  ['old.cmp', 'Compare with `<` and `==`, or write `(a > b) - (a < b)`.'],
  ['old.execfile', 'Use `runpy.run_path`, or `exec` on the text of the file.'],
]);

export default defineRewrite({
  id: 'python-future',
  why: 'Python 3 does by itself what python-future does here.',
  requires: { python: '3.4' },
  ...borrowedFrom({
    trigger: { words: ['future', 'past'], phrase: /(?<=\b(from|import) +)/ },
    memberOf: (qualified) =>
      /^(future|past)(\.|$)/.test(qualified) ? { member: qualified } : undefined,
    covers: (member) => keyOf(member) !== '',
    moveOf: (member) => moveOf(keyOf(member)),
    helperOf: (member) => HELPERS.get(keyOf(member)),
    adviceOn: (member) =>
      ADVICE.get(keyOf(member)) ??
      'Python 3 has no expression for this use of python-future. Write it out.',
  }),
});
