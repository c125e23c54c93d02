/** The most telling part of a pattern, by which its candidates are found without walking the tree. */
import type { Triggers } from '../engine/api/rewrite.js';
import type { Node } from '../syntax/node.js';
import { wrapped } from '../syntax/shapes.js';
import { significant } from './match.js';
import { holeOf, PatternError, type ParsedPattern } from './pattern.js';

export interface Anchor {
  node: Node;
  looksAt: Triggers;
}

function partsOf(node: Node, pattern: ParsedPattern): Node[] {
  if (holeOf(node)) return [];
  const isWhole = node.tokens.length === 0 || node.is('string') || pattern.qualifiedName(node);
  return isWhole ? [node] : significant(node).flatMap((token) => partsOf(token, pattern));
}

export function anchorOf(pattern: ParsedPattern): Anchor {
  const [first] = pattern.roots;
  const parts = first ? partsOf(first, pattern) : [];
  const words = parts.filter(
    (part) => /^[A-Za-z_]\w*$/.test(part.text) && !pattern.qualifiedName(part),
  );
  const needs = words.map(({ text }) => text);
  const names = parts.flatMap((node) =>
    pattern.qualifiedName(node) ? { node, name: pattern.qualifiedName(node) ?? '' } : [],
  );
  const named = names.find(({ name }) => !name.startsWith('builtins.')) ?? names[0];
  if (named) return { node: named.node, looksAt: { names: [named.name], needs } };
  const word =
    words.findLast((node) => node.field === 'attribute') ??
    words.findLast((node) => node.is('identifier')) ??
    words[0];
  if (word) return { node: word, looksAt: { words: [word.text], needs } };
  const other =
    parts.find((part) => !/^[()[\]{}]$/.test(part.text)) ??
    parts.find((part) => !part.parent?.is('argument_list'));
  if (!other) throw new PatternError('it needs a name, keyword or operator besides its holes');
  return {
    node: other,
    looksAt: other.is('string')
      ? { strings: /^/ }
      : { text: new RegExp(other.text.replace(/\W/g, '\\$&')) },
  };
}

/** The node that stands to a candidate as the pattern's root stands to its anchor. */
export function rootFor(candidate: Node, anchor: Node, root: Node): Node | undefined {
  let target: Node | undefined = candidate;
  for (
    let part = wrapped(anchor);
    target && part !== wrapped(root) && part.parent;
    part = wrapped(part.parent)
  ) {
    target = wrapped(target).parent;
  }
  return target;
}
