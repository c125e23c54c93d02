import {
  quotedExpression,
  type Finding,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../../src/engine/api/index.js';
import { isForwardReference } from './sites.js';

/** The nodes of a type, with those inside its quoted parts. */
export function partsOf(type: Node, file: PythonFile): Node[] {
  return type.descendants().flatMap((node) => {
    const quoted = node.is('string') && isForwardReference(node, file) && quotedExpression(node);
    return quoted ? [node, ...partsOf(quoted, file)] : node;
  });
}

/** Looks at each use of the names, both in code and inside quoted types. */
export function typeVisitors(
  names: readonly string[],
  check: (name: Node, file: PythonFile) => Finding | undefined,
): Visitor[] {
  const words = new Set(names.map((name) => name.slice(name.lastIndexOf('.') + 1)));
  const strings = new RegExp(
    `^\\w?['"]+[\\w\\s.,|*'"[\\]()]*?\\b(${[...words].join('|')})\\b(?! \\w)`,
  );
  const checkQuoted = (string: Node, file: PythonFile): Finding[] =>
    partsOf(string, file)
      .filter((node) => node.is('identifier', 'attribute') && node.field !== 'attribute')
      .filter((node) => file.refersTo(node, ...names))
      .flatMap((node) => {
        const finding = check(node, file);
        return finding ? { at: node, ...finding } : [];
      });
  const needs = names.every((name) => name.startsWith('typing.')) ? ['typing'] : [];
  return [
    { looksAt: { names }, check },
    { looksAt: { strings, needs }, check: checkQuoted },
  ];
}
