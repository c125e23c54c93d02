import { py, type Code } from '../../../src/engine/api/index.js';

/** A display with each member on a line of its own. `open` and `close` hold the brackets. */
export function onePerLine(open: string, members: readonly Code[], close: string): Code {
  const between = members.slice(1).map(() => ',\n    ');
  return py([`${open}\n    `, ...between, `,\n${close}`], ...members);
}
