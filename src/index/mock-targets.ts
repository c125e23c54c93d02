/** The dotted names that a file replaces. One whose module is computed starts with a dot. */
import { importsIn, meaningsOf } from './statements.js';

const OPENING = String.raw`\((?:\s|#.{0,200}\n){0,200}(?:target ?= ?)?`;
const COMPUTED = String.raw`(?:f['"]\{[\w.]{1,200}\}|[\w.]{1,200} ?\+ ?['"])`;
// `patch("a.b")`, `patch.object(a, "b")`, and monkeypatch's `setattr` in both forms.
const PATCH = new RegExp(
  String.raw`(?:patch(?:\.object)?|\bmonkeypatch\.setattr)${OPENING}(?:(?:u?['"]|${COMPUTED})([\w.]{1,500})['"]|([\w.]{1,500})\s{0,200},\s{0,200}u?['"](\w+)['"])`,
  'g',
);
const PATCH_MULTIPLE = new RegExp(
  String.raw`patch\.multiple${OPENING}['"]?([\w.]{1,500})((?:[^()]|\([^()]{0,500}\)){0,2000})`,
  'g',
);
/** Tests set these by hand too, to reach another version's branch. */
const VERSION_SET = /^[ \t]*(\w[\w.]{0,200})\.(version_info|PY[23]) ?=(?!=)/gm;

export function mayMock(content: Buffer): boolean {
  return ['patch', '.version_info =', '.PY'].some((word) => content.includes(word));
}

export function mockTargetsIn(text: string): string[] {
  const found: { whole?: string; owner?: string; member?: string }[] = [
    ...[...text.matchAll(PATCH)].map(([, whole, owner, member]) => ({ whole, owner, member })),
    ...[...text.matchAll(VERSION_SET)].map(([, owner, member]) => ({ owner, member })),
    ...[...text.matchAll(PATCH_MULTIPLE)].flatMap(([, owner, rest = '']) =>
      (rest.match(/\b\w+(?= ?=)/g) ?? []).map((member) => ({ owner, member })),
    ),
  ];
  const meanings = meaningsOf(found.some(({ owner }) => owner) ? importsIn(text) : []);
  return found.map(
    ({ whole, owner = '', member }) =>
      whole ?? `${owner.replace(/^\w+/, (root) => meanings.get(root) ?? root)}.${member}`,
  );
}
