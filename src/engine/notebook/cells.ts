import { Source } from '../../syntax/source.js';

export const BOUNDARY = '# pycleaner-cell\n\n';
const MAGIC_LINE =
  /^([ \t]*)((?:[\w, ]+= *)?(?:[%!?].*(?:(?<=\\)\n.*)*)|[\w.]+\?{1,2}|(?:pip|conda|ls|cd|cat|pwd) +[\w./~-].*)$/gm;
/** The line of a cell magic whose body is Python, and runs among the notebook's names. */
const PYTHON_CELL_MAGIC = /^\s*%%(time|capture|prun)\b/;
const PLACEHOLDER = /(?:\w[\w, ]*= *)?_magic(\d+)_ = "[^"\n]*"(?: \\\n"")*/g;

/** A line of the joined text, and the cell that it belongs to. */
interface CellLine {
  text: string;
  index: number;
  cell: number;
}

function isCode({ text }: CellLine): boolean {
  return !/^\s*(#|$)/.test(text);
}

export function isMagic({ text }: Pick<CellLine, 'text'>): boolean {
  return /_magic\d+_ = "|^""( \\)?$/.test(text);
}

/** Code cells joined into valid Python, with each IPython magic hidden behind a placeholder. */
export class CellModule {
  readonly text: string;
  private readonly magics: string[] = [];

  constructor(private readonly cells: readonly string[]) {
    this.text = cells.map((cell) => `${BOUNDARY}${this.asPython(cell)}\n`).join('');
  }

  /** The cells of a cleaned text, magics restored. Undefined if their boundaries did not survive. */
  cellsIn(text: string): string[] | undefined {
    const [before, ...parts] = this.linesByCell(text).map((lines) =>
      lines.map((line) => line.text).join('\n'),
    );
    if (before?.trim() || parts.length !== this.cells.length) return undefined;
    return parts.map((part, index) => {
      const old = this.cells[index] ?? '';
      const code = part.replace(
        PLACEHOLDER,
        (_, number: string) => this.magics[Number(number)] ?? '',
      );
      const body = code.replace(/^\n+|\n+$/g, '');
      if (body === old.replace(/^\n+|\n+$/g, '')) return old;
      // IPython refuses a cell magic with no body.
      if (PYTHON_CELL_MAGIC.test(body) && !body.includes('\n')) return '';
      return body && `${/^\n*/.exec(old)?.[0]}${body}${/\n*$/.exec(old)?.[0]}`;
    });
  }

  /** The cell and row of each line of a text. */
  placesIn(text: string): { cell: number; row: number }[] {
    const places: { cell: number; row: number }[] = [];
    for (const lines of this.linesByCell(text)) {
      // The first two are the boundary's.
      for (const [row, { index, cell }] of lines.entries())
        places[index] = { cell, row: Math.max(row - 2, 0) };
    }
    return places;
  }

  /** What stands before the first boundary, then each cell. */
  private linesByCell(text: string): CellLine[][] {
    let cell = -1;
    const lines = text
      .split('\n')
      .map((line, index) =>
        `${line}\n\n` === BOUNDARY
          ? { text: '', index, cell: ++cell }
          : { text: line, index, cell },
      );
    const groups = Array.from({ length: cell + 2 }, (): CellLine[] => []);
    for (const line of this.withImportsBelowMagics(lines)) groups[line.cell + 1]?.push(line);
    return groups;
  }

  /** A cell magic must start its cell, and `%pip install` must run before the import. */
  private withImportsBelowMagics(lines: readonly CellLine[]): readonly CellLine[] {
    if (!isMagic({ text: /^[ \t]*[^#\s].*/m.exec(this.text)?.[0] ?? '' })) return lines;
    const [start, end] = [lines.findIndex(isCode), lines.findIndex(isMagic)];
    const next = lines.find((line, index) => index > end && isCode(line) && !isMagic(line));
    if (start >= end || !next) return lines;
    const moved = lines.slice(start, end).map((line) => ({ ...line, cell: next.cell }));
    const place = lines.indexOf(next);
    return [...lines.slice(0, start), ...lines.slice(end, place), ...moved, ...lines.slice(place)];
  }

  private asPython(cell: string): string {
    if (cell.trimStart().startsWith('%%') && !PYTHON_CELL_MAGIC.test(cell))
      return this.hidden(cell);
    let code = '';
    let reached = 0;
    for (const { 0: line, 1: indent = '', 2: magic = '', index } of cell.matchAll(MAGIC_LINE)) {
      const above = code + cell.slice(reached, index);
      // In a string or in brackets, a line that starts with % is Python.
      if (
        new Source(above).lexed.fault ||
        above.endsWith('\\\n') ||
        /^\w+ +(if|and|or|in|is|not)\b/.test(magic)
      )
        continue;
      code = above + indent + this.hidden(magic);
      reached = index + line.length;
    }
    code += cell.slice(reached);
    // A cell that does not parse, such as a half-written one, costs only itself.
    if (!new Source(code).fault) return code;
    return this.hidden(cell);
  }

  /** Its words stay in a string, so that the imports it uses count as used; its lines keep their count. */
  private hidden(magic: string): string {
    const targets = /^[\w, ]+= *(?=[%!])|(?<=^%time +)\w[\w, ]*=(?!=) */.exec(magic)?.[0] ?? '';
    const words = magic.match(/\w+/g)?.join() ?? '';
    const padding = ' \\\n""'.repeat(magic.split('\n').length - 1);
    return `${targets}_magic${this.magics.push(magic) - 1}_ = "${words}"${padding}`;
  }
}
