/** What the `isinstance` tests around a read say about a name. */
import { argumentsOf } from '../../syntax/calls.js';
import type { Node } from '../../syntax/node.js';
import { unwrapped } from '../../syntax/shapes.js';
import type { Binding } from '../bindings.js';
import { classesNamed, declaredInstance } from './annotations.js';
import type { Inference } from './context.js';
import { neverFallsThrough } from './functions.js';
import { eachOf, isUnknown, union, type Value } from './value.js';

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
  const [subject, given] = argumentsOf(node).positional;
  if (
    subject?.text !== name ||
    !given ||
    inference.names.qualifiedName(node.get('function')) !== 'builtins.isinstance'
  )
    return values;
  const named = (given.is('tuple') ? given.children : [given]).map((each) =>
    classesNamed(inference, each),
  );
  const tested = eachOf(union(...named), declaredInstance);
  const ancestry = (value: Value): string[] => {
    const { definitions, classes } = inference.lineage(value);
    return [...definitions.map(({ id }) => id), ...classes];
  };
  const passes = (value: Value): boolean =>
    value.kind === 'instance' && tested.some((each) => ancestry(value).includes(each.name));
  if (holds) return values.length > 0 && values.every(passes) ? values : tested;
  const rest = values.filter((value) => !passes(value));
  return rest.length > 0 && !tested.some(isUnknown) ? rest : values;
}

export function narrowed(
  inference: Inference,
  read: Node,
  bindings: readonly Binding[],
  values: Value[],
): Value[] {
  const { words } = read.source.lexed;
  const scope = words.has('isinstance')
    ? read.ancestor('function_definition', 'lambda', 'module')
    : undefined;
  const mayTest = (part: Node): boolean => words.positionsOf('isinstance', part).length > 0;
  if (
    !scope ||
    words.positionsOf('isinstance', {
      start: scope.start,
      end: read.source.logicalLineAt(read.start).end,
    }).length === 0
  )
    return values;
  const tests: Test[] = [];
  let until = read.start;
  for (let node: Node | undefined = read; node && node !== scope; node = node.parent) {
    // A loop may bind the name anew after the read, and come round without passing an outer test.
    if (node.is('for_statement', 'while_statement')) until = node.end;
    const isFresh = ({ condition }: Test): boolean =>
      mayTest(condition) &&
      !bindings.some(
        ({ node: bound }) =>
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
