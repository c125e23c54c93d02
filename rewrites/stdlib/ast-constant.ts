import {
  argumentsOf,
  callOf,
  classOfMethod,
  contains,
  defineRewrite,
  findMember,
  isBehindFeatureTest,
  isFallback,
  isSameCode,
  isTarget,
  joined,
  py,
  ref,
  replace,
  riskOfOverride,
  safe,
  safeUnless,
  unwrapped,
  type Code,
  type Finding,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { idleImports } from './shared/imports.js';
import { lastName, manualUnlessGuarded, mentions, within } from './shared/places.js';

const CONSTANT = ref('ast.Constant');
const VALUE_TYPES: Record<string, string[]> = {
  'ast.Str': ['str'],
  'ast.Bytes': ['bytes'],
  'ast.Num': ['int', 'float', 'complex'],
  'ast.NameConstant': ['bool', 'None'],
  'ast.Ellipsis': ['...'],
};
const OLD = Object.keys(VALUE_TYPES);
const VISITORS = OLD.map((name) => `visit_${lastName(name)}`);
const ADVICE = 'Use `ast.Constant`, and test the type of its `value`.';

/** The value and the classes of an `isinstance` call. */
function testOf(call: Node | undefined, file: PythonFile): [Node, readonly Node[]] | undefined {
  if (!call || !file.refersTo(call.get('function'), 'builtins.isinstance')) return undefined;
  const [subject, second] = argumentsOf(call).positional;
  const classes = second && unwrapped(second);
  return subject && classes && [subject, classes.is('tuple') ? classes.children : [classes]];
}

function valueTest(value: Code, types: readonly string[]): Code {
  if (types.join() === '...') return py`${value} is ...`;
  const classes = types.map((type) =>
    /^[a-z]/.test(type) ? ref(`builtins.${type}`) : py`${ref('builtins.type')}(${type})`,
  );
  const listed = classes.length > 1 ? py`(${classes})` : classes;
  // A bool is an int, but was never a Num.
  return types.includes('int') && !types.includes('bool')
    ? py`${ref('builtins.type')}(${value}) in ${listed}`
    : py`${ref('builtins.isinstance')}(${value}, ${listed})`;
}

function rewriteTest(
  call: Node,
  subject: Node,
  classes: readonly Node[],
  file: PythonFile,
): Finding {
  const others = classes.filter((member) => !file.refersTo(member, ...OLD));
  const isinstance = (members: readonly Code[]): Code =>
    py`${ref('builtins.isinstance')}(${subject}, ${members.length > 1 ? py`(${members})` : members})`;
  if (others.some((member) => file.refersTo(member, 'ast.Constant')))
    return safe(replace(call, isinstance(others)));
  const types = OLD.filter((name) => classes.some((member) => file.refersTo(member, name))).flatMap(
    (name) => VALUE_TYPES[name] ?? [],
  );
  const constant = py`${isinstance([CONSTANT])} and ${valueTest(py`${subject}.value`, types)}`;
  const alternatives = others.length > 0 ? [isinstance(others)] : [];
  const isBesideOr = alternatives.length > 0 || call.parent?.token('or');
  return safeUnless(
    /\(|:=/.test(subject.text) && 'The value is evaluated more than once.',
    replace(call, joined([...alternatives, isBesideOr ? py`(${constant})` : constant], ' or ')),
  );
}

function rewriteConstructor(node: Node, call: Node, file: PythonFile): Finding | undefined {
  const { keywords, hasSplat, positional } = argumentsOf(call);
  const field = (keywords.get('s') ?? keywords.get('n'))?.get('name');
  if (hasSplat || (field && positional.length > 0)) return manualUnlessGuarded(node, ADVICE);
  if (file.refersTo(node, 'ast.Ellipsis'))
    return positional.length + keywords.size === 0
      ? safe(replace(call, py`${CONSTANT}(...)`))
      : manualUnlessGuarded(node, ADVICE);
  return safe(replace(node, CONSTANT), ...(field ? [replace(field, 'value')] : []));
}

const classes: Visitor = {
  looksAt: { names: OLD },
  check(node, file) {
    if (isBehindFeatureTest(node)) return undefined;
    const built = callOf(node);
    if (built) return rewriteConstructor(node, built, file);
    const call = node.ancestor('call', 'block');
    const [subject, members = []] = testOf(call, file) ?? [];
    if (!call || !subject || !members.includes(node)) return manualUnlessGuarded(node, ADVICE);
    const isFirst = members.find((member) => file.refersTo(member, ...OLD)) === node;
    return isFirst ? rewriteTest(call, subject, members, file) : undefined;
  },
};

/** Whether a condition, when true, shows that the value is a constant. */
function proves(condition: Node | undefined, value: Node, file: PythonFile): boolean {
  const test = condition && unwrapped(condition);
  if (test?.is('boolean_operator')) {
    const verdicts = test.children.map((part) => proves(part, value, file));
    return test.token('and') ? verdicts.includes(true) : !verdicts.includes(false);
  }
  const [subject, members = []] = testOf(test, file) ?? [];
  return (
    subject !== undefined &&
    isSameCode(subject, value) &&
    members.every((member) => file.refersTo(member, ...OLD, 'ast.Constant'))
  );
}

function conditionFor(part: Node): Node | undefined {
  const { parent, field } = part;
  if (field === 'consequence') return parent?.get('condition');
  if (parent?.is('conditional_expression') && part.index === 0) return parent.children[1];
  if (parent?.is('boolean_operator') && parent.token('and') && field === 'right')
    return parent.get('left');
  return field === 'body' ? parent?.token('if_clause')?.children[0] : undefined;
}

/** What a statement such as `if not test: return` or `assert test` leaves true after it. */
function assuredBy(statement: Node | undefined): Node | undefined {
  if (statement?.is('assert_statement')) return statement.children[0];
  const condition = statement?.is('if_statement') ? statement.get('condition') : undefined;
  const last = statement?.get('consequence')?.children.at(-1);
  return condition?.is('not_operator') && /^(return|raise|continue|break)_/.test(last?.type ?? '')
    ? condition.children[0]
    : undefined;
}

function isConstant(value: Node, file: PythonFile): boolean {
  if (file.isInstance(value, [...OLD, 'ast.Constant'])) return true;
  const { bindings } = file.scopes.lookup(/^\w*/.exec(value.text)?.[0] ?? '', value);
  for (let part = value; part.parent; part = part.parent) {
    if (bindings.some(({ node }) => contains(part, node)))
      return (
        part.is('function_definition') && isVisited(value, part, file) && bindings.length === 1
      );
    const conditions = [conditionFor(part), assuredBy(part.previous)];
    if (conditions.some((condition) => proves(condition, value, file))) return true;
  }
  return false;
}

function visitorOf(method: Node | undefined, file: PythonFile): Node | undefined {
  const owner = method?.is('function_definition') ? classOfMethod(method) : undefined;
  return owner && file.isSubclass(owner, within('ast', 'NodeVisitor NodeTransformer'))
    ? owner
    : undefined;
}

function isVisited(value: Node, method: Node, file: PythonFile): boolean {
  return (
    visitorOf(method, file) !== undefined &&
    [...VISITORS, 'visit_Constant'].includes(method.get('name')?.text ?? '') &&
    /^\w+/.exec(method.get('parameters')?.children[1]?.text ?? '')?.[0] === value.text
  );
}

const fields: Visitor = {
  looksAt: { words: ['s', 'n'], phrase: /(?<=\.)[sn]\b/, nodes: ['attribute'], needs: ['ast'] },
  check(node, file) {
    const [value, name] = node.children as [Node, Node];
    if (!/^[sn]$/.test(name.text)) return undefined;
    if (!mentions(file, ...[...OLD, 'Constant'].map(lastName), ...VISITORS, 'visit_Constant'))
      return undefined;
    if (isFallback(node) || isBehindFeatureTest(node)) return undefined;
    const isKnown = isConstant(value, file);
    const isOther =
      value.text === 'self' || isTarget(node) || (file.typeOf(value) ?? file.qualifiedName(value));
    if (!isKnown && isOther) return undefined;
    const risk = isKnown
      ? file.typeOf(value) && riskOfOverride(value, name.text, [...OLD, 'ast.Constant'], file)
      : 'The code does not show that the node is a `Constant`.';
    return { ...safeUnless(risk, replace(name, 'value')), at: name };
  },
};

const visitMethods: Visitor = {
  looksAt: { words: VISITORS },
  check(name, file) {
    const owner = visitorOf(name.parent, file);
    return !owner || findMember(file.types.instancesOf(owner).definitions, 'visit_Constant')
      ? undefined
      : manualUnlessGuarded(name, 'This is no longer called. Move its work into `visit_Constant`.');
  },
};

export default defineRewrite({
  id: 'ast-constant',
  why: 'Python 3.14 removed Num, Str, Bytes, NameConstant and Ellipsis from ast in favour of Constant.',
  requires: { python: '3.8' },
  gone: '3.14',
  visitors: () => [classes, fields, visitMethods, idleImports(OLD, ADVICE)],
});
