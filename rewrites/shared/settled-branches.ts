/** Removes the branches and the test skips that the supported versions settle. */
import {
  argumentsOf,
  contains,
  manual,
  removeDecorator,
  safeUnless,
  withRisk,
  type Finding,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { Conditions, keepOperand, type Decide, type Verdict } from './conditions.js';
import { dropUnreachable, prune, shapesScope, turnsAway } from './dead-code.js';
import { riskOfPatchedCondition } from './patches.js';

interface Mention {
  words: readonly string[];
  phrase?: RegExp;
  needs?: readonly string[];
}

/** Whether each skips when its condition is true. */
const SKIPS = new Map([
  ['skipIf', true],
  ['skipUnless', false],
  ['skipif', true],
  ['xfail', true],
]);
const SKIP_OWNER = /^(unittest2?(\.case)?|pytest\.mark|testtools)\.\w+$/;

interface Skip {
  call: Node;
  name: string;
  risk?: string;
}

function isPartOfCondition({ parent, field }: Node): boolean {
  if (parent?.is('call')) return field === 'function' || parent.text.startsWith('tuple(');
  if (parent?.is('argument_list')) return parent.parent?.text.startsWith('tuple(') ?? false;
  return /^(attribute|subscript|tuple|parenthesized_expression|(comparison|boolean|not)_operator)$/.test(
    parent?.type ?? '',
  );
}

/** The whole conditions that hold a mention, directly or through flags and aliases. */
function conditionsWith(words: readonly string[], file: PythonFile): Set<Node> {
  const found = new Set<Node>();
  const pending = new Set(words.flatMap((word) => file.source.nodesOfWord(word)));
  for (let node of pending) {
    while (node.parent && isPartOfCondition(node)) node = node.parent;
    found.add(node);
    const name =
      node.ancestor('aliased_import')?.get('alias') ??
      (node.field === 'right' && node.parent?.is('assignment') && node.parent.get('left'));
    const names = name && name.is('pattern_list', 'tuple_pattern') ? name.children : [name];
    const bindings = names.flatMap((target) => (target && file.names.soleBinding(target)) || []);
    for (const use of bindings.flatMap((binding) => file.scopes.usesOf(binding))) pending.add(use);
  }
  return found;
}

class Branches {
  constructor(
    private readonly file: PythonFile,
    private readonly conditions: Conditions,
  ) {}

  check(condition: Node): Finding | undefined {
    const { parent } = condition;
    if (!parent || parent.is('assert_statement')) return undefined;
    const verdict = this.conditions.verdictOn(condition);
    if (parent.is('if_statement', 'elif_clause'))
      return this.inStatement(parent, condition, verdict);
    const isChoice = parent.is('conditional_expression') && condition.index === 1;
    const skip = this.skipWith(condition);
    if (!verdict) {
      const isTest = isChoice || !!skip || parent.is('while_statement', 'if_clause');
      return this.conditions.simplified(condition, isTest);
    }
    if (isChoice) return this.inExpression(parent, verdict);
    if (!skip?.call.parent?.is('decorator')) return undefined;
    const risk = verdict.risk ?? skip.risk;
    if (SKIPS.get(skip.name) !== verdict.isTrue)
      return safeUnless(risk, removeDecorator(skip.call));
    return risk || skip.name === 'xfail'
      ? undefined
      : manual('This test is skipped on every supported version. Delete it, or make it run.');
  }

  private inStatement(clause: Node, condition: Node, verdict?: Verdict): Finding | undefined {
    if (!verdict) {
      const isGuard = [true, false].some((isTrue) => turnsAway(prune(clause, isTrue)));
      const isAtTop = !clause.ancestor('function_definition');
      return isGuard && isAtTop ? undefined : this.conditions.simplified(condition, true);
    }
    const pruning = prune(clause, verdict.isTrue);
    if (turnsAway(pruning) || this.isNeeded(pruning.dead, clause)) return undefined;
    const cutOff = clause.is('if_statement') ? dropUnreachable(clause, pruning.kept) : [];
    return safeUnless(verdict.risk, ...pruning.edits, ...cutOff);
  }

  private inExpression(choice: Node, { isTrue, risk }: Verdict): Finding | undefined {
    const [kept, dead] = [choice.children[isTrue ? 0 : 2], choice.children[isTrue ? 2 : 0]];
    if (!kept || !dead || this.isNeeded([dead], choice)) return undefined;
    return safeUnless(risk, keepOperand(choice, kept));
  }

  /** A `yield` under another settled test cannot be counted on to stay. */
  private isNeeded(dead: readonly Node[], site: Node): boolean {
    return shapesScope(dead, (node) => {
      for (let outer = node.parent; outer && !contains(outer, site); outer = outer.parent) {
        const clauses = [outer, ...outer.all('alternative')];
        const tests = outer.is('conditional_expression')
          ? [outer.children[1]]
          : clauses.map((clause) => clause.get('condition'));
        if (tests.some((test) => this.conditions.verdictOn(test))) return true;
      }
      return false;
    });
  }

  private skipWith(condition: Node): Skip | undefined {
    const argument = condition.parent?.is('keyword_argument') ? condition.parent : condition;
    const call = argument.parent?.is('argument_list') ? argument.parent.parent : undefined;
    const callee = call?.get('function');
    const qualified = this.file.qualifiedName(callee) ?? '';
    const name = qualified.split('.').at(-1) ?? '';
    if (!call || !SKIPS.has(name)) return undefined;
    const { positional, hasSplat } = argumentsOf(call);
    // pytest takes any number of conditions.
    const hasOthers = hasSplat || (/^(skipif|xfail)$/.test(name) && positional.length > 1);
    const isCondition = argumentsOf(call).value('condition', 0) === condition;
    const risk = SKIP_OWNER.test(qualified)
      ? undefined
      : `\`${callee?.text}\` is taken to do nothing but skip.`;
    return isCondition && !hasOthers ? { call, name, risk } : undefined;
  }
}

/** Each condition holds one of the `words`, such as `VERSION`. A `phrase` may narrow them. */
export function settledBranches(mention: Mention, decide: Decide): Visitor {
  return {
    looksAt: { ...mention, nodes: ['module'] },
    check(_, file) {
      const branches = new Branches(file, new Conditions(file, decide));
      return [...conditionsWith(mention.words, file)].flatMap((condition) => {
        const finding = branches.check(condition);
        if (!finding) return [];
        return { ...withRisk(finding, riskOfPatchedCondition(condition, file)), at: condition };
      });
    },
  };
}
