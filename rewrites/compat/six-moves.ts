import {
  defineRewrite,
  manual,
  replace,
  safe,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { borrowedFrom } from './shared/borrowed.js';
import { builtinOf, dotted, moveIn, type Move } from './shared/moves.js';
import { isPatcher, patchedName, requoted } from './shared/patched-names.js';
import { isMove, memberOfSix, SIX } from './shared/six-modules.js';
import { MOVES } from './shared/six-names.js';

function moveOf(member: string, file: PythonFile): Move | undefined {
  if (member === 'moves._dummy_thread' && file.supports({ python: '3.9' }))
    return { to: '_thread:' };
  return member.startsWith('moves.') ? moveIn(MOVES, member.slice('moves.'.length)) : undefined;
}

/** What to patch in place of a member of `six.moves`, if there is such a name. */
function movedTarget(member: string, file: PythonFile): string | undefined {
  const parts = member.split('.');
  const cuts = parts.map((_, index) => parts.length - index);
  const cut = cuts.find((length) => moveOf(parts.slice(0, length).join('.'), file));
  const move = moveOf(parts.slice(0, cut).join('.'), file);
  // Patching `range` for all code is not what was meant.
  const isTooWide = move && builtinOf(move) && !/^moves\.(input|builtins\.)/.test(member);
  return !move || isTooWide || move.to.endsWith(':')
    ? undefined
    : [dotted(move), ...parts.slice(cut)].join('.');
}

/** A patch of six no longer reaches code that has stopped using six. */
const patchTargets: Visitor = {
  looksAt: { strings: /\bsix\.moves\.\w/ },
  check(string, file) {
    const member = memberOfSix(patchedName(string))?.member;
    if (member === undefined) return undefined;
    const target = movedTarget(member, file);
    return target
      ? safe(replace(string, requoted(string, target)))
      : manual('Patch the name in the module that uses it.');
  },
};

function movesPatchOf(key: string, file: PythonFile): boolean {
  const { repository } = file;
  const member = memberOfSix(key.replace(/^.*:/, ''))?.member;
  const patch = member && movedTarget(member, file) && repository.patchOf(key);
  if (!patch) return false;
  return repository
    .usesOf({ word: 'moves', kinds: ['string'] })
    .some(
      ({ place, name, passedTo }) =>
        place.path === patch.place.path &&
        isPatcher(passedTo) &&
        memberOfSix(name)?.member === member,
    );
}

export default defineRewrite({
  id: 'six-moves',
  why: 'These names can come straight from the standard library.',
  requires: { python: '3.4' },
  visitors: () => [
    borrowedFrom({
      ...SIX,
      covers: isMove,
      moveOf,
      movesPatchOf,
      adviceOn: () => 'Import this from the standard library, where it is needed.',
    }),
    patchTargets,
  ],
});
