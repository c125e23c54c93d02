// Imports found by text search alone. One inside a string counts too, which errs on the careful side.
import { asBuffer } from '../files/text.js';

export interface ImportedName {
  name: string;
  alias?: string;
}

export interface ImportStatement {
  /** With its leading dots; absent for a plain `import`. */
  from?: string;
  names: ImportedName[];
}

const GAP = String.raw`(?:[ \t]|\\\r?\n){1,200}`;
const MODULE = String.raw`from(?:${GAP}|(?=\.))([\w.\u0080-\uffff]{1,500})(?:${GAP}|(?<=\.))`;
const BRACKETED = String.raw`\((?:#[^\r\n]*|[^()#]){0,50000}`;
const PLAIN = String.raw`(?:\\\r?\n|[^\r\n#;"]){0,5000}`;
const STATEMENT = new RegExp(
  String.raw`\b(?:${MODULE}import\b[ \t]*(${BRACKETED}|${PLAIN})|import\b(${PLAIN}))`,
  'g',
);
const NAME = /^([\w.\u0080-\uffff]+|\*)(?:\s+as\s+([\w\u0080-\uffff]+))?$/;

/** A file's text as these searches want it. A notebook's lines come out of their JSON strings. */
export function searchableText(path: string, content: Buffer): string {
  const text = content.toString();
  return path.endsWith('.ipynb')
    ? text.replace(/\\n(",\s*")?/g, '\n').replaceAll('\\"', "'")
    : text;
}

export function importsIn(text: string): ImportStatement[] {
  return [...text.matchAll(STATEMENT)].map(([, from, members, modules = '']) => ({
    from,
    names: (members ?? modules)
      .replace(/#[^\r\n]*|[(\\]/g, ' ')
      .split(',')
      .flatMap((item) => {
        const [, name, alias] = NAME.exec(item.trim()) ?? [];
        return name === undefined ? [] : { name, alias };
      }),
  }));
}

export function importsOfFile(path: string, content: Uint8Array): ImportStatement[] {
  return importsIn(searchableText(path, asBuffer(content)));
}

/** The first words of the modules that they import. */
export function packagesOf(imports: readonly ImportStatement[]): string[] {
  const modules = imports.flatMap(({ from, names }) => from ?? names.map(({ name }) => name));
  return [...new Set(modules.map(firstWord))];
}

/** The names that they bind, each with what it stands for. */
export function meaningsOf(imports: readonly ImportStatement[]): Map<string, string> {
  return new Map(
    imports.flatMap(({ from, names }) =>
      names.map(({ name, alias }): [string, string] => {
        if (from) return [alias ?? name, from.endsWith('.') ? from + name : `${from}.${name}`];
        return alias ? [alias, name] : [firstWord(name), firstWord(name)];
      }),
    ),
  );
}

function firstWord(module: string): string {
  return module.replace(/\..*/, '');
}
