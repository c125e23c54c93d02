import { createRequire } from 'node:module';
import type * as Re2 from 're2js';
import type { Node } from '../syntax/node.js';
import { COMPREHENSIONS, isLiteral, unwrapped } from '../syntax/shapes.js';
import { stringParts } from '../syntax/strings.js';
import type { HoleKind, Pattern } from './rule.js';

function isString(node: Node, isBytes: boolean): boolean {
  const first = node.is('concatenated_string') ? node.children[0] : node;
  return first?.is('string') === true && /b/i.test(stringParts(first).prefix) === isBytes;
}

const KINDS: Record<HoleKind, (node: Node) => boolean> = {
  name: (node) => node.is('identifier'),
  attribute: (node) => node.is('attribute'),
  call: (node) => node.is('call'),
  string: (node) => isString(node, false),
  bytes: (node) => isString(node, true),
  number: (node) => node.is('integer', 'float', 'unary_operator') && isLiteral(node),
  literal: isLiteral,
  list: (node) => node.is('list'),
  tuple: (node) => node.is('tuple', 'expression_list'),
  set: (node) => node.is('set'),
  dict: (node) => node.is('dictionary'),
  lambda: (node) => node.is('lambda'),
  comprehension: (node) => node.is(...COMPREHENSIONS),
};

/** What `where` asks of one hole. */
export interface Condition {
  name: string;
  fits: (node: Node) => boolean;
  classes?: string[];
}

export function holeName(key: string): string {
  return key.replace(/^\$+/, '');
}

export function compileConditions(where: Pattern['where'] = {}): Condition[] {
  return Object.entries(where).map(([key, { kind, regex, type }]) => {
    const matches = regex === undefined ? undefined : compileRegex(regex);
    return {
      name: holeName(key),
      fits: (node) =>
        (!kind || [kind].flat().some((each) => KINDS[each](unwrapped(node)))) &&
        matches?.(node.text) !== false,
      classes:
        type === undefined
          ? undefined
          : [type].flat().map((name) => (name.includes('.') ? name : `builtins.${name}`)),
    };
  });
}

/** RE2 takes time in proportion to the text, so no rule can hang on a regular expression. */
export function compileRegex(regex: string): (text: string) => boolean {
  const { RE2JS } = createRequire(import.meta.url)('re2js') as typeof Re2;
  const compiled = RE2JS.compile(regex);
  return (text) => compiled.matcher(text).find();
}
