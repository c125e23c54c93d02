import {
  argumentsOf,
  defineRewrite,
  manual,
  removeElement,
  replace,
  safe,
  safeUnless,
  stringParts,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { FIELDS, leadsTo } from './shared/models.js';

const TAKERS = [
  ...FIELDS,
  ...['constr', 'conlist', 'conset', 'confrozenset'].flatMap((name) => [
    `pydantic.${name}`,
    `pydantic.types.${name}`,
  ]),
];

const RENAMED: Readonly<Record<string, string>> = {
  allow_mutation: 'frozen',
  max_items: 'max_length',
  min_items: 'min_length',
  regex: 'pattern',
};
const REMOVED: Readonly<Record<string, string>> = {
  const: 'Annotate the field with `Literal[...]` in place of `const`.',
  unique_items: 'Use a set, or a validator, in place of `unique_items`.',
};

function asPattern(keyword: Node, value: Node, file: PythonFile): Finding {
  const literal = file.valueOf(value) ?? value;
  const source = literal.is('string') ? stringParts(literal).body : '';
  if (/\(\?(<?[=!]|P=)|\\[1-9Z]/.test(source))
    return manual(
      '`pattern` has no lookaround, backreferences or `\\Z`. Check the value in a validator instead.',
    );
  const outsideGroups = source.replace(/\\.|\[[^\]]*\]/g, '').replace(/\([^()]*\)/g, '');
  return safeUnless(
    !(source.startsWith('^') && !outsideGroups.includes('|')) &&
      '`regex` matched at the start, while `pattern` matches anywhere and has no lookaround.',
    replace(keyword, 'pattern'),
  );
}

export default defineRewrite({
  id: 'pydantic-field',
  why: 'pydantic 2 renamed several constraints of fields.',
  requires: { pydantic: '2.0' },
  looksAt: { words: [...Object.keys(RENAMED), ...Object.keys(REMOVED)], phrase: /\w+\s*=(?!=)/ },
  check(keyword, file) {
    const argument = keyword.field === 'name' ? keyword.parent : undefined;
    const call = argument?.is('keyword_argument') ? argument.parent?.parent : undefined;
    const value = argument?.get('value');
    if (!argument || !call || !value || !leadsTo(call.get('function'), TAKERS, file))
      return undefined;
    const to = RENAMED[keyword.text];
    if (!to) return { ...manual(REMOVED[keyword.text] ?? ''), gone: '2.0' };
    if (argumentsOf(call).keywords.has(to))
      return manual(`Both \`${keyword.text}\` and \`${to}\` are passed; keep one.`);
    if (to === 'pattern') return { ...asPattern(keyword, value, file), gone: '2.0' };
    if (to !== 'frozen') return safe(replace(keyword, to));
    if (value.is('true')) return safe(removeElement(argument));
    return value.is('false')
      ? safe(replace(keyword, to), replace(value, 'True'))
      : manual('Give `frozen` the opposite of `allow_mutation`.');
  },
});
