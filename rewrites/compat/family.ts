import type { Family } from '../../src/engine/api/index.js';
import { dotted, moveIn, movesTable } from './shared/moves.js';
import { memberOfSix } from './shared/six-modules.js';
import { ALIASES, MOVES } from './shared/six-names.js';

const OLD_BUILTINS = movesTable(`
  builtins.long=builtins.int builtins.unichr=builtins.chr builtins.unicode=builtins.str
  builtins.xrange=builtins.range
`);

function standsFor(name: string): string | undefined {
  const { member = '', risk } = (name.includes('six.') && memberOfSix(name)) || {};
  if (risk) return undefined;
  const move = member.startsWith('moves.')
    ? moveIn(MOVES, member.slice('moves.'.length))
    : moveIn(ALIASES, member);
  return move ? dotted(move) : OLD_BUILTINS.get(name);
}

export default {
  imports: ['six', 'future', 'past', 'mock'],
  standsFor,
  notReExported: /(^|\.)six(\.|$)|^(future|past|builtins|mock)(\.|$)/,
} satisfies Family;
