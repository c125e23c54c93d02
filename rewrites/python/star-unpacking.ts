import {
  defineRewrite,
  isSameCode,
  py,
  replace,
  replaceRange,
  safeUnless,
  type Node,
} from '../../src/engine/api/index.js';
import { withPieces } from './shared/templates.js';
import { isBuiltinIterable } from './shared/builtin-classes.js';

/** What the last clause loops over, if the comprehension only passes its items on. */
function passedOn(comprehension: Node): Node | undefined {
  const [body, last] = [comprehension.get('body'), comprehension.children.at(-1)];
  const variable = last?.is('for_in_clause') && !last.token('async') ? last.get('left') : undefined;
  if (!body || !variable?.is('identifier') || !isSameCode(body, variable)) return undefined;
  const uses = comprehension.source.nodesOfWord(variable.text, comprehension);
  return uses.filter(({ field }) => field !== 'attribute').length === 2
    ? last?.get('right')
    : undefined;
}

export default defineRewrite({
  id: 'star-unpacking',
  why: 'A star takes the items of an iterable without a loop.',
  requires: { python: '3.5' },
  looksAt: {
    words: ['for'],
    phrase: /for(?<=[[{(]\s{0,80}(\w{1,40})\s{1,80}for)(?=[^:=]{0,400}?\s\1\s+in\b)/,
    nodes: ['list_comprehension', 'set_comprehension', 'generator_expression'],
  },
  check(comprehension, file) {
    const source = passedOn(comprehension);
    const [body, ...clauses] = comprehension.children;
    const [last, previous] = clauses.toReversed();
    if (!source || !body || !last) return undefined;
    const isList = comprehension.is('list_comprehension');
    const risk =
      isList &&
      !isBuiltinIterable(source, file) &&
      'A star in a list also asks the iterable for its length.';
    if (!previous)
      return isList ? safeUnless(risk, replace(comprehension, py`[*${source}]`)) : undefined;
    if (!file.supports({ python: '3.15' }) || /\b(await|async)\b|:=/.test(comprehension.text))
      return undefined;
    const starred = source.is('boolean_operator', 'not_operator', 'comparison_operator')
      ? `*(${source.text})`
      : `*${source.text}`;
    const text = withPieces(comprehension, [body], () => starred);
    const [dropped, closing] = [comprehension.end - previous.end, comprehension.end - last.end];
    return safeUnless(
      risk,
      replaceRange(comprehension, text.slice(0, -dropped) + text.slice(-closing)),
    );
  },
});
