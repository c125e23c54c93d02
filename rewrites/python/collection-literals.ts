import {
  argumentsOf,
  callOf,
  defineRewrite,
  isEffectFree,
  removeElement,
  replace,
  safe,
  safeUnless,
  type Node,
} from '../../src/engine/api/index.js';
import { withPieces } from './shared/templates.js';
import { onlyReads } from './shared/effects.js';

/** The call with braces for its parentheses. `items` is the source of its argument. */
function inBraces(call: Node, argument: Node, items: string): string {
  const list = call.get('arguments') ?? argument;
  const inner = items.slice(1, -1).replace(/(?<=\S),$/, '');
  if (list === argument) return `{${inner}}`;
  const { lines, lexed } = call.source;
  if (!/^[ \t]*(#.*)?[\r\n]/.test(inner)) {
    const comma = list.token(',');
    const parts = comma ? [argument, comma] : [argument];
    return `{${withPieces(list, parts, (part) => (part === comma ? '' : inner)).slice(1, -1)}}`;
  }
  // The items have lines of their own, which move out by the level that the argument took.
  const [from, to] = [lines.indentAt(argument.start), lines.indentAt(call.start)];
  const holdsText = lexed.strings.some(
    (string) =>
      string.start > argument.start && string.end < argument.end && lines.isMultiline(string),
  );
  return `{${holdsText ? inner : inner.replaceAll(`\n${from}`, `\n${to}`)}}`;
}

function isBare(item: Node | undefined): boolean {
  return item !== undefined && !item.is('named_expression', 'yield');
}

export default defineRewrite({
  id: 'collection-literals',
  why: 'Sets and dicts have literals and comprehensions of their own.',
  requires: { python: '2.7' },
  looksAt: { words: ['set', 'dict'], phrase: /\w+\s*\((?!\s*(?:\*|\w+=|[\w.]*\)))/ },
  check(node, file) {
    const call = callOf(node);
    const [argument, ...rest] = call ? argumentsOf(call).all : [];
    if (!call || !argument || rest.length > 0) return undefined;
    const isLoop = argument.is('generator_expression', 'list_comprehension');
    if (!(isLoop || argument.is('list', 'tuple')) || !file.refersTo(node, `builtins.${node.text}`))
      return undefined;
    if (argument.children.length === 0) return safe(removeElement(argument));
    // Python 2's list comprehension leaves its variable bound.
    if (argument.is('list_comprehension') && !file.supports({ python: '3.0' })) return undefined;
    const body = argument.get('body');
    const riskOfStop =
      argument.is('generator_expression') &&
      !file.supports({ python: '3.7' }) &&
      /\b(next|__next__)\(/.test(argument.text) &&
      'Before Python 3.7, StopIteration ends a generator quietly, but not a comprehension.';
    if (node.text === 'set') {
      const items = body ? [body] : argument.children;
      return items.every(isBare)
        ? safeUnless(riskOfStop, replace(call, inBraces(call, argument, argument.text)))
        : undefined;
    }
    const pair = body?.is('tuple', 'list') ? body.children : [];
    const [key, value] = pair;
    if (!body || !key || !value || pair.length > 2) return undefined;
    if (!pair.every((item) => isBare(item) && !item.is('list_splat'))) return undefined;
    const isReordered =
      !file.supports({ python: '3.8' }) &&
      !pair.some(isEffectFree) &&
      !pair.every((item) => onlyReads(item, file));
    const items = withPieces(argument, [body], () => `${key.text}: ${value.text}`);
    return safeUnless(
      riskOfStop ||
        (isReordered &&
          'Before Python 3.8, a dict comprehension computes the value before the key.'),
      replace(call, inBraces(call, argument, items)),
    );
  },
});
