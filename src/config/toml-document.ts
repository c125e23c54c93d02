import { getStaticTOMLValue, ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import { ConfigError, pasteHint } from '../files/config-error.js';
import { at } from '../files/toml.js';
import { holdsNumber, type ConfigDocument, type KeyPath, type ListItem } from './document.js';

const TABLE = ['tool', 'pycleaner'];

type Located = AST.TOMLTable | AST.TOMLContentNode;

/** The `[tool.pycleaner]` table of a pyproject.toml. Its data is undefined when there is none. */
export function readToml(text: string, file: string): ConfigDocument {
  const program = parse(text, file);
  const nodes = new Map<string, Located>();
  const nodeAt = (path: KeyPath): Located | undefined =>
    nodes.get(JSON.stringify([...TABLE, ...path]));

  const index = (node: Located | AST.TOMLKeyValue, path: KeyPath): void => {
    if (node.type === 'TOMLKeyValue') {
      return index(node.value, [...path, ...getStaticTOMLValue(node.key)]);
    }
    nodes.set(JSON.stringify(path), node);
    if (node.type === 'TOMLArray') node.elements.forEach((item, i) => index(item, [...path, i]));
    else if (node.type !== 'TOMLValue') node.body.forEach((pair) => index(pair, path));
    else if ('number' in node && !holdsNumber(path.slice(TABLE.length))) {
      Object.assign(node, { kind: 'string', value: node.number });
    }
  };
  for (const node of program.body[0].body) {
    index(node, node.type === 'TOMLTable' ? node.resolvedKey : []);
  }

  const lineOf = (path: KeyPath): number | undefined =>
    nodeAt(path)?.loc.start.line ?? (path.length > 0 ? lineOf(path.slice(0, -1)) : undefined);

  const data = at(getStaticTOMLValue(program), ...TABLE);
  const append = (key: string, items: readonly ListItem[]): string | undefined => {
    const values = items.map(toToml);
    const node = nodeAt([key]);
    if (node?.type === 'TOMLArray') return extendArray(text, node, values);
    if (node) return splice(text, ...node.range, newArray(values));
    const table = nodeAt([]);
    if (table?.type !== 'TOMLTable' || at(data, key) !== undefined) return undefined;
    const end = endOfLine(text, table.range[1]);
    return splice(text, end, end, `\n${key} = ${newArray(values)}`);
  };
  return { data, lineOf, append };
}

function parse(text: string, file: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: '1.1' });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new ConfigError({
      file,
      line: error.lineNumber,
      cause: `not valid TOML: ${error.message}`,
      hint: pasteHint(text, error.lineNumber),
    });
  }
}

function toToml(item: ListItem): string {
  if (typeof item === 'string') return JSON.stringify(item).replaceAll('\x7f', '\\u007f');
  const pairs = Object.entries(item).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key} = ${toToml(value)}`],
  );
  return `{ ${pairs.join(', ')} }`;
}

function newArray(values: string[]): string {
  return `[\n${values.map((value) => `    ${value},\n`).join('')}]`;
}

function extendArray(text: string, array: AST.TOMLArray, values: string[]): string {
  const last = array.elements.at(-1);
  if (!last) {
    const inside = text.slice(array.range[0] + 1, array.range[1] - 1).trimEnd();
    return splice(text, ...array.range, `[${inside}${newArray(values).slice(1)}`);
  }
  const end = last.range[1];
  if (last.loc.end.line === array.loc.end.line) {
    return splice(text, end, end, `, ${values.join(', ')}`);
  }
  const lineEnd = endOfLine(text, end);
  const indent = ' '.repeat(last.loc.start.column);
  const comma = /^(\s|#.*\n)*,/.test(text.slice(end, array.range[1])) ? '' : ',';
  const lines = values.map((value) => `\n${indent}${value},`).join('');
  return splice(text, end, lineEnd, comma + text.slice(end, lineEnd) + lines);
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

function splice(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}
