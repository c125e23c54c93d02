/** What the tests around a read, such as `isinstance`, say about a name or an attribute. */
import { argumentsOf } from '../../syntax/calls.js';
import type { Node } from '../../syntax/node.js';
import type { Range } from '../../syntax/range.js';
import { unwrapped } from '../../syntax/shapes.js';
import { classesNamed, declaredInstance } from './annotations.js';
import type { Inference } from './context.js';
import { neverFallsThrough } from './functions.js';
import { eachOf, isUnknown, union, UNKNOWN, type Value } from './value.js';

const TESTING_WORDS = ['isinstance', 'type', 'hasattr', 'match'];

interface Test {
  condition: Node;
  holds: boolean;
}

/** The conditions that are settled on the way from a node's parent to the node. */
function testsBefore(node: Node, mayTest: (part: Node) => boolean): Test[] {
  const { parent } = node;
  const test = (condition: Node | undefined, holds: boolean): Test[] =>
    condition ? [{ condition, holds }] : [];
  if (!parent) return [];
  if (node.is('case_clause'))
    return parent.children
      .slice(0, node.index + 1)
      .flatMap((clause) =>
        clause === node || !clause.get('guard') ? test(clause.children[0], clause === node) : [],
      );
  if (node.field === 'consequence') return test(parent.get('condition'), true);
  if (node.field === 'alternative' && parent.is('if_statement'))
    return [parent, ...parent.all('alternative').filter(({ start }) => start < node.start)].flatMap(
      (clause) => test(clause.get('condition'), false),
    );
  if (parent.is('conditional_expression') && node.index !== 1)
    return test(parent.children[1], node.index === 0);
  if (parent.is('boolean_operator') && node.field === 'right')
    return test(parent.get('left'), !parent.token('or'));
  if (node.field === 'body') return test(parent.token('if_clause')?.children[0], true);
  if (!parent.is('block')) return [];
  return parent.children
    .slice(0, node.index)
    .filter(mayTest)
    .flatMap((statement) => {
      if (statement.is('assert_statement')) return test(statement.children[0], true);
      const block = statement.is('if_statement') ? statement.get('consequence') : undefined;
      const leaves =
        neverFallsThrough(block) ||
        block?.children.at(-1)?.is('continue_statement', 'break_statement');
      return leaves ? test(statement.get('condition'), false) : [];
    });
}

/** The classes that a condition or a pattern tests the subject for. With `isExact`, their subclasses do not pass. */
function testedClasses(
  inference: Inference,
  subject: string,
  node: Node,
): { classes: Value[]; isNegated?: boolean; isExact?: boolean } | undefined {
  const isCallOn = (call: Node | undefined, name: string): boolean =>
    call !== undefined &&
    argumentsOf(call).positional[0]?.text === subject &&
    inference.names.qualifiedName(call.get('function')) === name;
  const named = (given: Node): Value[] =>
    union(
      ...(given.is('tuple') ? given.children : [given]).map((each) =>
        classesNamed(inference, each),
      ),
    );
  const given = argumentsOf(node).positional[1];
  if (given && isCallOn(node, 'builtins.isinstance')) return { classes: named(given) };
  const [left, right, more] = node.children;
  if (node.is('comparison_operator') && right && !more && isCallOn(left, 'builtins.type'))
    return {
      classes: named(right),
      isNegated: /!|not/.test(node.source.text.slice(left?.end, right.start)),
      isExact: true,
    };
  if (
    !node.is('case_pattern') ||
    node.ancestor('match_statement')?.get('subject')?.text !== subject
  )
    return undefined;
  const [name, ...parts] = left?.is('class_pattern') ? left.children : [];
  if (name?.children.length === 1 && name.children[0])
    return { classes: named(name.children[0]), isExact: parts.length > 0 };
  return left && node.text !== '_' && !left.is('dotted_name') ? { classes: UNKNOWN } : undefined;
}

function narrowedBy(
  inference: Inference,
  name: string,
  values: Value[],
  { condition, holds }: Test,
): Value[] {
  const node = unwrapped(condition);
  const inner = (current: Value[], part: Node, outcome = holds): Value[] =>
    narrowedBy(inference, name, current, { condition: part, holds: outcome });
  if (node.is('not_operator') && node.children[0]) return inner(values, node.children[0], !holds);
  if (node.is('boolean_operator'))
    return node.token(holds ? 'and' : 'or')
      ? node.children.reduce((current, part) => inner(current, part), values)
      : values;
  const isProbed =
    node.get('function')?.text === 'hasattr' && argumentsOf(node).positional[0]?.text === name;
  // The branch for a value that lacks a member is there for another class than the annotated one.
  if (isProbed) return holds ? values : UNKNOWN;
  const test = testedClasses(inference, name, node);
  if (!test) return values;
  const tested = eachOf(test.classes, declaredInstance);
  const ancestry = (value: Value): string[] => {
    const { definitions, classes } = inference.lineage(value);
    return [...definitions.map(({ id }) => id), ...classes];
  };
  const passes = (value: Value): boolean =>
    value.kind === 'instance' && tested.some((each) => ancestry(value).includes(each.name));
  if (holds !== (test.isNegated === true))
    return values.length > 0 && values.every(passes) ? values : tested;
  if (tested.some(isUnknown)) return values;
  const rest = values.filter((value) => !passes(value));
  // Code for a value that its annotation rules out knows better than the annotation.
  if (rest.length === 0) return values.length > 0 ? UNKNOWN : values;
  return test.isExact ? values : rest;
}

/** `stores` are the places that bind the name, or assign to the attribute. */
export function narrowed(
  inference: Inference,
  read: Node,
  stores: () => readonly Node[],
  values: Value[],
): Value[] {
  const { words } = read.source.lexed;
  const mayTest = (part: Range): boolean =>
    TESTING_WORDS.some((word) => words.occursIn(word, part));
  const scope = read.ancestor('function_definition', 'lambda', 'module');
  if (!scope || !mayTest({ start: scope.start, end: read.source.logicalLineAt(read.start).end }))
    return values;
  const tests: Test[] = [];
  let until = read.start;
  for (let node: Node | undefined = read; node && node !== scope; node = node.parent) {
    // A loop may bind the name anew after the read, and come round without passing an outer test.
    if (node.is('for_statement', 'while_statement')) until = node.end;
    const isFresh = ({ condition }: Test): boolean =>
      (condition.is('case_pattern') || mayTest(condition)) &&
      !stores().some(
        (bound) =>
          bound.start > condition.start && bound.start < until && !isAssignedFrom(bound, read),
      );
    tests.unshift(...testsBefore(node, mayTest).filter(isFresh));
  }
  return tests.reduce((current, test) => narrowedBy(inference, read.text, current, test), values);
}

/** In `x = x.dict()` the read comes first. */
function isAssignedFrom(bound: Node, read: Node): boolean {
  const { parent } = bound;
  const loop = read.ancestor('for_statement', 'while_statement');
  return (
    parent?.is('assignment') === true &&
    parent.start <= read.start &&
    read.end <= parent.end &&
    !loop
  );
}
