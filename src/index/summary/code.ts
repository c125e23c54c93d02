/** The Python code in a file of any kind. */
import { isDoctestFile } from '../../files/find.js';
import { decodeSource } from '../../syntax/encoding.js';

export interface Code {
  text: string;
  /** The files that a notebook runs with `%run`, each starting with `./`. */
  runs: string[];
}

const PROMPT = /^\s*(>>>|\.\.\.)( |$)/;
const RUN_MAGIC = /^[ \t]*%run(?: +-\w+)* +["']?([^\s"']+)/gm;

/** The examples of a doctest, each on its own line still. */
export function doctestCode(text: string): string {
  let isInExample = false;
  const lines = text.split('\n').map((line) => {
    const prompt = PROMPT.exec(line);
    isInExample = prompt !== null && (isInExample || prompt[1] === '>>>');
    return isInExample ? line.slice(prompt?.[0].length) : '';
  });
  return lines.join('\n');
}

function codeCells(json: string): string[] {
  try {
    const { cells } = JSON.parse(json.replace(/^\uFEFF/, '')) as {
      cells: { cell_type?: string; source?: string | string[] }[];
    };
    return cells
      .filter((cell) => (cell.cell_type ?? 'code') === 'code')
      .map(({ source = '' }) => [source].flat().join(''));
  } catch {
    return [];
  }
}

function notebookCode(json: string): Code {
  const text = codeCells(json).join('\n');
  return {
    // What follows a magic such as `%time` is Python. A shell line is not.
    text: text.replace(/^([ \t]*)(?:%%?(?:time|timeit|prun)\b *|(?:%%?[a-z]|![^=]).*)/gm, '$1'),
    runs: [...text.matchAll(RUN_MAGIC)].map(([, file]) => `./${file}`),
  };
}

function decoded(content: Buffer): string {
  try {
    return decodeSource(content).text;
  } catch {
    return content.toString('latin1');
  }
}

export function codeOf(path: string, content: Buffer): Code {
  if (path.endsWith('.ipynb')) return notebookCode(content.toString());
  return {
    text: isDoctestFile(path) ? doctestCode(content.toString()) : decoded(content),
    runs: [],
  };
}

/** A file without its prose or its outputs, where those may be most of it. */
export function searchableBytes(path: string, content: Buffer): Uint8Array {
  if (isDoctestFile(path) && !content.includes('>>>')) return content.subarray(0, 0);
  return isDoctestFile(path) || path.endsWith('.ipynb')
    ? Buffer.from(codeOf(path, content).text)
    : content;
}
