/** Decides comparisons of a version that is known only to be no lower than some least one. */
import {
  argumentsOf,
  stringValue,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';

/** A tuple, or a lone number, that is at least `least`. */
export interface Bounded {
  least: readonly number[];
  isTuple: boolean;
  /** It has no other value, as a major version that is not expected to change. */
  isExact?: boolean;
}

export type BoundOf = (node: Node, file: PythonFile) => Bounded | undefined;

const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const PARTS = ['major', 'minor', 'micro'];
const MAX_ALIASES = 5;

/** What a name stands for, through constants such as `OLDEST = (3, 6)`. */
export function resolved(expression: Node, file: PythonFile): Node {
  let node = unwrapped(expression);
  for (let step = 0; step < MAX_ALIASES; step++) node = unwrapped(file.valueOf(node) ?? node);
  return node;
}

/** The `version` of `tuple(version)`. */
function copiedTuple(node: Node, file: PythonFile): Node | undefined {
  const isCopy = node.is('call') && file.refersTo(node.get('function'), 'builtins.tuple');
  const [only, ...rest] = isCopy ? argumentsOf(node).all : [];
  return only?.is('attribute', 'subscript') && rest.length === 0 ? only : undefined;
}

/** Where a name gets its only value, as `minor` does in `major, minor = version`. */
function unpackedFrom(name: Node, file: PythonFile): { whole: Node; place: number } | undefined {
  const target = file.names.soleBinding(name)?.node;
  const pattern = target?.parent?.is('pattern_list', 'tuple_pattern') ? target.parent : undefined;
  const whole = pattern?.parent?.is('assignment') ? pattern.parent.get('right') : undefined;
  return target && whole && !pattern?.text.includes('*')
    ? { whole, place: target.index }
    : undefined;
}

function numberOf(node: Node | undefined): number {
  return node?.is('integer') ? Number(node.text.replaceAll('_', '')) : NaN;
}

/**
 * The bounds of a version tuple such as `django.VERSION`, and of its items and leading slices.
 * `fixedMajor` says that no later major version is expected.
 */
export function versionTuple(
  names: readonly string[],
  target: (file: PythonFile) => string | undefined,
  fixedMajor?: number,
): BoundOf {
  return function boundOf(expression, file): Bounded | undefined {
    const node = resolved(expression, file);
    const version = target(file);
    if (version === undefined) return undefined;
    if (file.refersTo(node, ...names)) {
      const [major = 0, minor = 0, micro = 0] = version.split('.').map((part) => parseInt(part));
      // What follows the numbers is a word, which compares with nothing here.
      return { least: [major, minor, micro, NaN], isTuple: true };
    }
    const copied = copiedTuple(node, file);
    if (copied) return boundOf(copied, file);
    const unpacked = unpackedFrom(node, file);
    const [owner = unpacked?.whole, index, ...more] = node.is('subscript', 'attribute')
      ? node.children
      : [];
    if (!owner || more.length > 0 || resolved(owner, file).end >= node.end) return undefined;
    const whole = boundOf(owner, file);
    if (!whole?.isTuple) return undefined;
    const length = index?.is('slice') && /^0?\s*:\s*([123])$/.exec(index.text)?.[1];
    if (length) return { least: whole.least.slice(0, Number(length)), isTuple: true };
    const place =
      unpacked?.place ??
      (node.is('attribute') ? PARTS.indexOf(index?.text ?? '') : numberOf(index));
    const isMajorFixed = whole.least[0] === fixedMajor;
    if (place !== 0 && !(place === 1 && isMajorFixed)) return undefined;
    const least = whole.least.slice(place, place + 1);
    return { least, isTuple: false, isExact: place === 0 && isMajorFixed };
  };
}

function literalLike({ isTuple }: Bounded, node: Node): number[] | undefined {
  if (!isTuple) return node.is('integer') ? [numberOf(node)] : undefined;
  const isVersion = node.children.every((item) => item.is('integer') || stringValue(item));
  return node.is('tuple', 'expression_list') && isVersion ? node.children.map(numberOf) : undefined;
}

/** Negative, zero or positive as tuples compare; NaN if it depends on an unknown item. */
function order(first: readonly number[], second: readonly number[]): number {
  const place = first.findIndex((item, index) => index < second.length && item !== second[index]);
  return place < 0 ? first.length - second.length : (first[place] ?? 0) - (second[place] ?? 0);
}

function compared(bound: Bounded, operator: string, other: Node): boolean | undefined {
  if (operator === 'in' || operator === 'not in') {
    if (!other.is('tuple', 'list', 'set')) return undefined;
    const answers = other.children.map((member) => compared(bound, '==', unwrapped(member)));
    if (!answers.includes(true) && answers.includes(undefined)) return undefined;
    return answers.includes(true) === (operator === 'in');
  }
  const literal = literalLike(bound, other);
  const sign = literal ? order(bound.least, literal) : NaN;
  const isAbove = { '>': true, '>=': true, '!=': true, '<': false, '<=': false, '==': false };
  if (sign > 0) return Object.entries(isAbove).find(([key]) => key === operator)?.[1];
  if (sign !== 0) return undefined;
  if (operator === '>=' || operator === '<') return operator === '>=';
  // `major > 3` is about a later version, so it stays.
  return bound.isExact && /^[=!]=$/.test(operator) ? operator === '==' : undefined;
}

/** Decides a comparison, chained or not, between a bounded version and literals. */
export function decideComparison(
  node: Node,
  file: PythonFile,
  boundOf: BoundOf,
): boolean | undefined {
  if (!node.is('comparison_operator')) return undefined;
  const operands = node.children;
  const answers = operands.slice(1).map((right, index) => {
    const left = operands[index] ?? right;
    const between = node.tokens.filter(({ start }) => start >= left.end && start < right.start);
    const operator = between.map(({ type }) => type).join(' ');
    const [ofLeft, ofRight] = [boundOf(left, file), boundOf(right, file)];
    if (ofLeft) return compared(ofLeft, operator, constant(right, file));
    if (!ofRight || operator.endsWith('in')) return undefined;
    return compared(ofRight, MIRRORED[operator] ?? operator, constant(left, file));
  });
  if (answers.includes(false)) return /\w\((?<!\btuple\()/.test(node.text) ? undefined : false;
  return answers.includes(undefined) ? undefined : true;
}

/** A list or set behind a name may have grown since. */
function constant(node: Node, file: PythonFile): Node {
  const value = resolved(node, file);
  return value.is('list', 'set') ? unwrapped(node) : value;
}
