/**
 * Cleans the code cells of a Jupyter notebook as one module, so that names resolve across cells.
 * Only the lines of source that change are rewritten in the JSON.
 */
import type * as Jsonc from 'jsonc-parser';
import { createRequire } from 'node:module';
import { LineMap } from '../../syntax/lines.js';
import { Splice, type TextEdit } from '../../syntax/text-edit.js';
import { untouched, type TextResult } from '../clean-text.js';
import type { Lines } from '../record/result.js';
import { CellModule } from './cells.js';

interface Notebook {
  root: Jsonc.Node;
  /** The `source` of each code cell: a list of strings, or one string. */
  sources: Jsonc.Node[];
}

function member(object: Jsonc.Node | undefined, key: string): Jsonc.Node | undefined {
  return object?.type === 'object'
    ? object.children?.find(({ children }) => children?.[0]?.value === key)?.children?.[1]
    : undefined;
}

function parseNotebook(json: string): Notebook | undefined {
  const { parseTree } = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
  const errors: Jsonc.ParseError[] = [];
  const root = parseTree(json, errors, { disallowComments: true });
  const cells = member(root, 'cells');
  if (!root || errors.length > 0 || cells?.type !== 'array') return undefined;
  const codeCells =
    cells.children?.filter((cell) => member(cell, 'cell_type')?.value === 'code') ?? [];
  return { root, sources: codeCells.flatMap((cell) => member(cell, 'source') ?? []) };
}

function isPython({ root }: Notebook): boolean {
  const metadata = member(root, 'metadata');
  const language =
    member(member(metadata, 'language_info'), 'name') ??
    member(member(metadata, 'kernelspec'), 'language');
  return /^i?python/i.test(String(language?.value ?? 'python'));
}

function stringsOf(source: Jsonc.Node): Jsonc.Node[] {
  return source.type === 'array' ? (source.children ?? []) : [source];
}

function codeOf(source: Jsonc.Node): string {
  return stringsOf(source)
    .map(({ value }) => String(value))
    .join('');
}

/** New JSON for a cell's source. Lines that did not change keep their spelling. */
function rewritten(source: Jsonc.Node, code: string, json: string): TextEdit {
  const raw = ({ offset, length }: Jsonc.Node): string => json.slice(offset, offset + length);
  const strings = stringsOf(source);
  const spellings = new Map(strings.map((node) => [String(node.value), raw(node)]));
  const escapesUnicode = /\\u[\da-f]{4}/i.test(raw(source)) && !/[^\0-\x7f]/.test(raw(source));
  const escaped = (text: string): string =>
    text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const spell = (line: string): string =>
    spellings.get(line) ?? (escapesUnicode ? escaped(JSON.stringify(line)) : JSON.stringify(line));
  const [first, second] = strings;
  const last = strings.at(-1);
  const whole = { start: source.offset, end: source.offset + source.length };
  if (source.type !== 'array' || !first || !last) return { ...whole, text: spell(code) };
  if (code === '') return { ...whole, text: '[]' };
  const separator = second
    ? json.slice(first.offset + first.length, second.offset)
    : `,${json.slice(source.offset + 1, first.offset)}`;
  return {
    start: first.offset,
    end: last.offset + last.length,
    text: code
      .split(/(?<=\n)/)
      .map(spell)
      .join(separator),
  };
}

/** Maps lines of the joined module to lines of the JSON. */
function lineMapper(
  json: string,
  sources: readonly Jsonc.Node[],
  module: CellModule,
  text: string,
): (lines: Lines) => Lines {
  const jsonLines = new LineMap(json);
  const places = module.placesIn(text);
  const map = (line: number): number => {
    const { cell = 0, row = 0 } = places[Math.min(line, places.length) - 1] ?? {};
    const source = sources[cell];
    const strings = source ? stringsOf(source) : [];
    return jsonLines.numberAt((strings[row] ?? strings.at(-1) ?? source)?.offset ?? 0);
  };
  return ({ start, end }) => ({ start: map(start), end: end < start ? map(start) - 1 : map(end) });
}

export function cleanNotebook(json: string, cleanCode: (code: string) => TextResult): TextResult {
  const notebook = parseNotebook(json);
  if (!notebook) return untouched('it is not a notebook in format 4');
  if (!isPython(notebook)) return untouched();
  const { sources } = notebook;
  const module = new CellModule(sources.map(codeOf));
  const result = cleanCode(module.text);
  const oldLines = lineMapper(json, sources, module, module.text);
  if (result.skipped) {
    return untouched(
      result.skipped.replace(/(?<=line )\d+/, (line) =>
        String(oldLines({ start: Number(line), end: Number(line) }).start),
      ),
    );
  }

  const cleaned = result.text ?? module.text;
  const cells = module.cellsIn(cleaned);
  if (!cells) return untouched('a change would cross from one cell to another');
  const edits = sources.flatMap((source, index) =>
    cells[index] === codeOf(source) ? [] : rewritten(source, cells[index] ?? '', json),
  );
  const text = new Splice(edits).apply(json);
  const newLines = lineMapper(text, parseNotebook(text)?.sources ?? [], module, cleaned);
  const located = <T extends { old: Lines; new: Lines }>(item: T): T => ({
    ...item,
    old: oldLines(item.old),
    new: newLines(item.new),
  });
  return {
    ...result,
    text: text === json ? undefined : text,
    changes: result.changes.map(located),
    importChanges: result.importChanges.map(located),
    notices: result.notices.map(located),
  };
}
