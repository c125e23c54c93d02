import {
  argumentsOf,
  callOf,
  defineRewrite,
  insertBefore,
  manual,
  py,
  replace,
  safe,
} from '../../src/engine/api/index.js';

const COUNTS: Record<string, { name: string; position: number }> = {
  're.split': { name: 'maxsplit', position: 2 },
  're.sub': { name: 'count', position: 3 },
  're.subn': { name: 'count', position: 3 },
};

export default defineRewrite({
  id: 're-keyword-arguments',
  why: 'Python 3.13 deprecated passing count, maxsplit and flags to re by position.',
  requires: { python: '3.1' },
  looksAt: { names: Object.keys(COUNTS) },
  check(node, file) {
    const call = callOf(node);
    const parameter = COUNTS[file.qualifiedName(node) ?? ''];
    if (!call || !parameter) return undefined;
    const { all, positional } = argumentsOf(call);
    const values = positional.slice(parameter.position);
    const [count] = values;
    if (!count || values.length > 2 || all.some((value) => value.is('list_splat')))
      return undefined;
    const isFlag = (file.valueOf(count) ?? count)
      .descendants()
      .some(
        (part) =>
          /^re\.[A-Z]+$/.test(file.qualifiedName(part) ?? '') || /^\w*flags?$/i.test(part.text),
      );
    if (isFlag)
      return manual(
        `This flag is taken as \`${parameter.name}\`. It was probably meant as \`flags=\`.`,
      );
    return safe(
      ...values.map((value, index) => {
        const keyword = `${index === 0 ? parameter.name : 'flags'}=`;
        return value.is('named_expression')
          ? replace(value, py([`${keyword}(`, ')'], value))
          : insertBefore(value, keyword);
      }),
    );
  },
});
