import { defineRewrite, removeComment, safe } from '../../src/engine/api/index.js';

const DECLARES_ENCODING = /^[ \t\f]*#.*?coding[:=][ \t]*[-\w.]+/;
// Emacs's and Vim's spellings included, unless they hold other settings too.
const ONLY_UTF_8 =
  /^\s*#[-*#\s]*(vim?:\s*(set\s+)?|This (Python )?file uses the following )?((file)?en)?coding[:=][ \t]*utf[-_]?8[-*:;#\s]*$/i;

export default defineRewrite({
  id: 'coding-comment',
  why: 'Python 3 reads source as UTF-8 without being told.',
  looksAt: { text: /^(?:.*(?:\r\n?|\n))?.*?coding[:=][ \t]*utf[-_]?8/i, nodes: ['module'] },
  check(_, { source }) {
    const { lines } = source;
    const start = [0, lines.nextStart(0)].find((at) => DECLARES_ENCODING.test(lines.textAt(at)));
    const comment = start === undefined ? undefined : source.commentOnLine(start);
    if (start === undefined || !comment || !ONLY_UTF_8.test(lines.textAt(start))) return undefined;
    const removed = [comment];
    let next = lines.nextStart(start);
    for (
      ;
      start === 0 && next < source.text.length && lines.isBlank(next);
      next = lines.nextStart(next)
    )
      removed.push({ start: next, end: next });
    // The lines that move up must not take on a meaning.
    const risen = (start === 0 ? [next, lines.nextStart(next)] : [next]).map((at) =>
      lines.textAt(at),
    );
    const isMeant = (line: string): boolean =>
      DECLARES_ENCODING.test(line) && !ONLY_UTF_8.test(line);
    if (risen.some(isMeant) || (start === 0 && risen[0]?.startsWith('#!'))) return undefined;
    return safe(...removed.map((line) => removeComment(line, source)));
  },
});
