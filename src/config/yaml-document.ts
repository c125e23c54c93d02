import type { Document } from 'yaml';
import { isMap, isNode, isPair, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { ConfigError, pasteHint } from '../files/config-error.js';
import { holdsNumber, type ConfigDocument, type KeyPath, type ListItem } from './document.js';

const HINTS: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put quotes around a value that holds ": ".',
  BAD_ALIAS: 'Put quotes around a value that starts with *.',
};

export function readYaml(text: string, file: string): ConfigDocument {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const [error] = document.errors;
  if (error) {
    const cause =
      error.code === 'MULTIPLE_DOCS'
        ? 'a second YAML document starts here'
        : `not valid YAML: ${error.message}`;
    const line = lineAt(error.pos[0]);
    throw new ConfigError({ file, line, cause, hint: pasteHint(text, line) ?? HINTS[error.code] });
  }

  visit(document, {
    Alias(_, alias) {
      if (alias.resolve(document)) return;
      const cause = `not valid YAML: *${alias.source} names no anchor`;
      const line = lineAt(alias.range?.[0] ?? 0);
      throw new ConfigError({ file, line, cause, hint: HINTS.BAD_ALIAS });
    },
    Pair: (_, { value }) => (isEmpty(value) ? visit.REMOVE : undefined),
    Scalar(_, scalar, ancestors) {
      const path = ancestors.filter(isPair).map(({ key }) => String(key));
      if (typeof scalar.value === 'number' && !holdsNumber(path)) scalar.value = scalar.source;
    },
  });

  return {
    data: toData(document, file),
    lineOf: (path) => lineAt(offsetOf(document.contents, path) ?? 0),
    append: (key, items) => append(text, key, items),
  };
}

function isEmpty(node: unknown): boolean {
  return node === null || (isScalar(node) && node.value === null);
}

function toData(document: Document, file: string): unknown {
  try {
    return document.toJS() ?? {};
  } catch (error) {
    // The parser refuses aliases that would expand without bound.
    if (error instanceof ReferenceError) throw new ConfigError({ file, cause: error.message });
    throw error;
  }
}

function offsetOf(node: unknown, [step, ...rest]: KeyPath): number | undefined {
  if (step === undefined) return undefined;
  const pair = isMap(node) ? node.items.find(({ key }) => String(key) === step) : undefined;
  const item = isSeq(node) ? node.items[Number(step)] : undefined;
  const start = pair?.key ?? item;
  return isNode(start) ? (offsetOf(pair?.value ?? item, rest) ?? start.range?.[0]) : undefined;
}

function append(text: string, key: string, items: readonly ListItem[]): string {
  const document: Document = parseDocument(text);
  if (!isMap(document.contents)) document.contents = document.createNode({});
  const named = document.get(key, true);
  // A list that two keys share through an anchor is spelled out, so that only this key's grows.
  visit(document, {
    Alias(_, alias) {
      const source = alias.resolve(document);
      return isSeq(source) && (alias === named || source === named)
        ? document.createNode(source.toJSON())
        : undefined;
    },
  });
  const old = document.get(key, true);
  const list = isSeq(old) ? old : document.createNode([]);
  if (list !== old) {
    if (isNode(old)) list.commentBefore = old.comment;
    document.set(key, list);
  }
  if (list.items.length === 0) list.flow = false;
  for (const item of items) list.add(document.createNode(item));
  return document.toString({ lineWidth: 0, flowCollectionPadding: /[[{] /.test(text) });
}
