import { insertBefore, replace, type Edit, type Node } from '../../../src/engine/api/index.js';

/** Gives a `keyword_argument` another name, and perhaps another value. */
export function renameKeyword(argument: Node, name: string, value?: string): Edit[] {
  const [key, old] = argument.children as [Node, Node];
  return [replace(key, name), ...(value === undefined ? [] : [replace(old, value)])];
}

/** Undefined if there are more arguments than names. */
export function nameArguments(
  positional: readonly Node[],
  names: readonly string[],
): Edit[] | undefined {
  if (
    positional.length > names.length ||
    positional.some((value) => value.is('named_expression') || value.field === 'arguments')
  )
    return undefined;
  return positional.map((value, index) => insertBefore(value, `${names[index]}=`));
}
