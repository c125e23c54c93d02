/** Finds the nodes that rewrites look at, from the words of a file rather than by walking its tree. */
import { importBinding, specifierOf } from '../../semantics/bindings.js';
import { isFallback } from '../../semantics/context.js';
import { BUILTINS } from '../../semantics/standard-names.js';
import type { NodeKind } from '../../syntax/node-kinds.js';
import type { Node } from '../../syntax/node.js';
import { rangeAt, type Range } from '../../syntax/range.js';
import { isTarget } from '../../syntax/shapes.js';
import type { Source } from '../../syntax/source.js';
import { hashOf } from '../../syntax/word-index.js';
import type { PythonFile } from '../api/file.js';
import type { Rewrite, Triggers, Visitor } from '../api/rewrite.js';

interface Word {
  word: string;
  hash: number;
}

/** Where a search's triggers occur in a text. */
export interface Hits {
  /** The last words of qualified names. */
  names: number[];
  attributes: number[];
  positions: number[];
  strings: number[];
}

function hashed(word: string): Word {
  return { word, hash: hashOf(word) };
}

/** A visitor with its triggers made ready for searching. */
export class Search {
  private readonly needs: Word[];
  private readonly words: Word[];
  private readonly attributes: Word[];
  /** The last words of the qualified names, under the first word, which must occur too. */
  private readonly namesByRoot: { root?: Word; last: Word[] }[];
  private readonly names: ReadonlySet<string>;
  private readonly triggers: Triggers;
  private readonly phrase?: RegExp;
  private readonly text?: RegExp;

  constructor(
    readonly rewrite: Rewrite,
    readonly visitor: Visitor,
  ) {
    this.triggers = visitor.looksAt;
    const { needs = [], words = [], attributes = [], imports = [], names = [] } = this.triggers;
    const { phrase, text } = this.triggers;
    this.needs = needs.map(hashed);
    this.words = words.map(hashed);
    this.attributes = attributes.map(hashed);
    this.phrase = phrase && new RegExp(phrase, `${phrase.flags}y`);
    this.text = text && new RegExp(text, `${text.flags}g`);
    this.names = new Set(names);
    const lastWords = new Map<string, Set<string>>();
    for (const parts of [...names, ...imports].map((name) => name.split('.'))) {
      const [root = ''] = parts;
      lastWords.set(root, (lastWords.get(root) ?? new Set<string>()).add(parts.at(-1) ?? ''));
    }
    this.namesByRoot = [...lastWords].map(([root, last]) => ({
      root: root === 'builtins' ? undefined : hashed(root),
      last: [...last].map(hashed),
    }));
  }

  /** Whether it has triggers besides its words. */
  get readsText(): boolean {
    return this.text !== undefined || this.triggers.strings !== undefined;
  }

  get wordHashes(): Set<number> {
    const all = [this.words, this.attributes, ...this.namesByRoot.map(({ last }) => last)];
    return new Set(all.flat().map(({ hash }) => hash));
  }

  /** Needs no parse. With `within`, only words in those ranges count. */
  hitsIn(source: Source, within?: readonly Range[]): Hits | undefined {
    const { text, lexed } = source;
    const { words } = lexed;
    for (const { word, hash } of this.needs) if (!words.has(word, hash)) return undefined;
    let hits: Hits | undefined;
    const found = (): Hits => (hits ??= { names: [], attributes: [], positions: [], strings: [] });
    const positionsOf = (word: string): readonly number[] =>
      within
        ? words.positionsOf(word).filter((start) => rangeAt(within, start))
        : words.positionsOf(word);

    for (const { root, last } of this.namesByRoot) {
      if (root && !words.has(root.word, root.hash)) continue;
      for (const { word, hash } of last)
        if (words.has(word, hash)) for (const start of positionsOf(word)) found().names.push(start);
    }
    for (const { word, hash } of this.attributes) {
      if (!words.has(word, hash)) continue;
      for (const start of positionsOf(word))
        if (/[.\s]/.test(text.charAt(start - 1))) found().attributes.push(start);
    }
    for (const { word, hash } of this.words) {
      if (!words.has(word, hash)) continue;
      for (const start of positionsOf(word))
        if (this.startsPhrase(text, start)) found().positions.push(start);
    }
    if (within) return hits;
    if (this.text) for (const { index } of text.matchAll(this.text)) found().positions.push(index);
    const { strings } = this.triggers;
    if (strings)
      for (const string of lexed.strings)
        if (strings.test(source.slice(string))) found().strings.push(string.start);
    return hits;
  }

  *nodesAt(hits: Hits, file: PythonFile): Generator<Node> {
    const named = new Set(
      this.names.size > 0 ? hits.names.flatMap((start) => referencesEndingAt(start, file)) : [],
    );
    const imports = this.triggers.imports
      ? hits.names.flatMap((start) => importAt(start, file.source) ?? [])
      : [];
    for (const node of named) {
      if (!this.names.has(file.qualifiedName(node) ?? '') || isTarget(node)) continue;
      if (this.triggers.everywhere || !isFallback(node)) yield node;
    }
    yield* new Set([...imports, ...this.unresolvedNodes(hits, file.source)]);
  }

  private startsPhrase(text: string, start: number): boolean {
    if (!this.phrase) return true;
    this.phrase.lastIndex = start;
    return this.phrase.test(text);
  }

  private unresolvedNodes({ attributes, positions, strings }: Hits, source: Source): Node[] {
    const { nodes } = this.triggers;
    return [
      ...attributes
        .map((position) => source.nodeAt(position))
        .flatMap(({ field, parent }) => (field === 'attribute' && parent ? parent : [])),
      ...positions.flatMap((position) =>
        nodes?.[0] === 'module' ? source.root : (enclosing(source.nodeAt(position), nodes) ?? []),
      ),
      ...strings.flatMap((position) => source.nodeAt(position).parent ?? []),
    ];
  }
}

function enclosing(start: Node, types: readonly NodeKind[] | undefined): Node | undefined {
  if (!types) return start;
  const found = start.is(...types) ? start : start.ancestor(...types, 'block');
  return found?.is(...types) ? found : undefined;
}

function importAt(position: number, source: Source): Node | undefined {
  const isNear =
    source.lexed.words.positionsOf('import', source.logicalLineAt(position)).length > 0;
  return isNear
    ? source.nodeAt(position).ancestor('import_statement', 'import_from_statement')
    : undefined;
}

/** The name or attribute chain that ends in a word, or the uses of the alias that it is imported as. */
function referencesEndingAt(position: number, file: PythonFile): Node | readonly Node[] {
  const { source, scopes } = file;
  if (isSurelyOwn(position, file)) return [];
  const node = source.nodeAt(position);
  if (node.start !== position) return [];
  if (node.field === 'attribute') return node.parent ?? [];
  if (scopes.roleOf(node) === 'reference') return node.parent?.is('dotted_name') ? [] : node;
  const specifier = specifierOf(node);
  const alias = specifier && importBinding(specifier)?.name;
  return alias && alias !== node.text ? scopes.references(alias) : [];
}

/** Whether the chain starts at a name that is neither a builtin nor imported, such as `self`. */
function isSurelyOwn(position: number, { source, scopes }: PythonFile): boolean {
  const { text } = source;
  let start = position;
  while (/[\w.]/.test(text.charAt(start - 1))) start--;
  let before = start - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  // A chain that may go on to the left is for the tree to judge.
  if (/[.\u0080-\uffff]/.test(text.charAt(before))) return false;
  if (/[\r\n]/.test(text.charAt(before)) && source.logicalLineAt(start).start !== start)
    return false;
  const [root] = source.lexed.words.wordsIn({ start, end: start + 1 });
  return root !== undefined && !BUILTINS.has(root.word) && !scopes.mayBeImported(root.word);
}
