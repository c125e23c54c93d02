import {
  argumentsOf,
  callOf,
  defineRewrite,
  isSameCode,
  judgeMember,
  py,
  replace,
  safeUnless,
  scopeOf,
  stringValue,
  unwrapped,
  type Node,
  type PythonFile,
  type Receivers,
} from '../../src/engine/api/index.js';
import { isDottedName } from './shared/spelling.js';

const TEXT: Receivers = {
  classes: [
    'builtins.str',
    'builtins.bytes',
    'builtins.bytearray',
    'collections.UserString',
    'typing.AnyStr',
  ],
  // Whatever is both tested for an affix and sliced is text.
  isConventional: () => true,
};

/** The length of a literal, where the source shows it plainly. */
function lengthOf(affix: Node): number | undefined {
  const text = stringValue(affix) ?? /^b(['"])([^\\'"]*)\1$/.exec(affix.text)?.[2];
  return text === undefined ? undefined : [...text].length;
}

function isLengthOf(bound: Node | undefined, affix: Node, file: PythonFile): boolean {
  if (bound?.is('integer')) return Number(bound.text) === lengthOf(affix);
  if (!bound || !file.refersTo(bound.get('function'), 'builtins.len')) return false;
  const [measured, ...rest] = argumentsOf(bound).all;
  return measured !== undefined && rest.length === 0 && isSameCode(measured, affix);
}

/** The bound of `text[bound:]`, or of `text[:-bound]`. */
function boundOf(cut: Node | undefined, text: Node, isPrefix: boolean): Node | undefined {
  const [sliced, slice, ...rest] = cut?.is('subscript') ? cut.children : [];
  if (
    !sliced ||
    !slice?.is('slice') ||
    rest.length > 0 ||
    slice.tokens.length !== 2 ||
    !isSameCode(sliced, text)
  )
    return undefined;
  const [first, second] = slice.tokens;
  if (isPrefix) return second?.is(':') ? first : undefined;
  return second?.is('unary_operator') && second.token('-') ? second.children[0] : undefined;
}

/** What an `if` gives the text when the test holds, provided that it otherwise leaves the text as it is. */
function cutUnder(test: Node, text: Node): Node | undefined {
  const branch = test.parent;
  if (branch?.is('conditional_expression')) {
    const [cut, condition, otherwise] = branch.children;
    return condition === test && otherwise && isSameCode(otherwise, text) ? cut : undefined;
  }
  if (!branch?.is('if_statement') || branch.get('alternative')) return undefined;
  const [statement, ...rest] = branch.get('consequence')?.children ?? [];
  const assignment = rest.length === 0 ? statement?.children[0] : undefined;
  const target =
    assignment?.is('assignment') && !assignment.get('type') ? assignment.get('left') : undefined;
  return target && isSameCode(target, text) ? assignment?.get('right') : undefined;
}

export default defineRewrite({
  id: 'remove-affix',
  why: 'removeprefix and removesuffix test and cut in one step.',
  requires: { python: '3.9' },
  looksAt: {
    words: ['startswith', 'endswith'],
    phrase: /\w+\s*\([^]{0,400}?\[[^\]]*:|(?<=:[^\]]{0,200}\][\s)]*if\b[^]{1,200})/,
    nodes: ['attribute'],
  },
  check(method, file) {
    const [test, text] = [callOf(method), method.get('object')];
    const cut = test && text && isDottedName(text) ? cutUnder(test, text) : undefined;
    const [affix, ...rest] = test && cut ? argumentsOf(test).all : [];
    if (!test?.parent || !text || !cut || !affix || rest.length > 0) return undefined;
    if (!isDottedName(affix) && !affix.is('string')) return undefined;
    if (file.valueOf(affix)?.is('tuple', 'expression_list')) return undefined;
    const isPrefix = method.get('attribute')?.text === 'startswith';
    if (!isLengthOf(boundOf(unwrapped(cut), text, isPrefix), affix, file)) return undefined;

    const isStatement = test.parent.is('if_statement');
    // In a class body the assignment would always make an attribute.
    if (isStatement && scopeOf(test).is('class_definition')) return undefined;
    const judged = judgeMember(text, isPrefix ? 'startswith' : 'endswith', TEXT, file);
    if (judged.verdict !== 'yes') return undefined;
    const removal = py`${text}.${isPrefix ? 'removeprefix' : 'removesuffix'}(${affix})`;
    const mayBeEmpty = !isPrefix && !lengthOf(file.valueOf(affix) ?? affix);
    const risk = mayBeEmpty
      ? 'With an empty suffix the slice drops all the text, and removesuffix keeps it.'
      : isStatement &&
        text.is('attribute') &&
        `\`${text.text}\` would be assigned even when it does not change.`;
    return safeUnless(
      risk || judged.risk,
      replace(test.parent, isStatement ? py`${text} = ${removal}` : removal),
    );
  },
});
