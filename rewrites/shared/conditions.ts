/** The truth of a condition, given a way to decide its simplest parts. */
import {
  replace,
  safeUnless,
  unwrapped,
  wrapped,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';

export interface Verdict {
  isTrue: boolean;
  /** What was assumed, which makes a change unsafe. */
  risk?: string;
}

/** Gets each comparison, name or call in a condition. Undefined where supported versions differ. */
export type Decide = (node: Node, file: PythonFile) => boolean | Verdict | undefined;

const MAX_DEPTH = 30;
const PURE_FUNCTIONS = ['isinstance', 'issubclass', 'hasattr', 'callable', 'len', 'type'].map(
  (name) => `builtins.${name}`,
);
const PURE_QUERY = /^(sys\.platform\.startswith|platform\.\w+)$/;

export class Conditions {
  constructor(
    private readonly file: PythonFile,
    private readonly decide: Decide,
  ) {}

  verdictOn(condition: Node | undefined, depth = 0): Verdict | undefined {
    if (!condition || depth > MAX_DEPTH) return undefined;
    const node = unwrapped(condition);
    if (node.is('not_operator')) {
      const inner = this.verdictOn(node.children[0], depth + 1);
      return inner && { ...inner, isTrue: !inner.isTrue };
    }
    if (node.is('boolean_operator')) return this.verdictOnBoth(node, depth + 1);
    const flag = this.file.valueOf(node);
    if (flag) return this.verdictOn(flag, depth + 1);
    const answer = this.decide(node, this.file);
    return typeof answer === 'boolean' ? { isTrue: answer } : answer;
  }

  /** Drops an operand of `and` or `or` that decides nothing. Outside a test, the last is the value. */
  simplified(condition: Node, isTest: boolean): Finding | undefined {
    const pending = [condition];
    for (const part of pending) {
      const node = unwrapped(part);
      if (node.is('not_operator', 'boolean_operator')) pending.push(...node.children);
      const [left, right] = node.is('boolean_operator') ? node.children : [];
      if (!left || !right) continue;
      const isNeutral = node.get('operator')?.type === 'and';
      const [first, second] = [this.verdictOn(left), this.verdictOn(right)];
      const kept =
        first?.isTrue === isNeutral ? right : isTest && second?.isTrue === isNeutral && left;
      if (kept) return safeUnless((kept === right ? first : second)?.risk, keepOperand(node, kept));
    }
    return undefined;
  }

  private verdictOnBoth(node: Node, depth: number): Verdict | undefined {
    const [left, right] = node.children;
    const decisive = node.get('operator')?.type === 'or';
    const first = this.verdictOn(left, depth);
    if (first?.isTrue === decisive) return first;
    const second = this.verdictOn(right, depth);
    if (first) return second && { ...second, risk: first.risk ?? second.risk };
    if (!left || second?.isTrue !== decisive) return undefined;
    const parts = left.descendants();
    if (parts.some((part) => part.is('named_expression', 'yield', 'await'))) return undefined;
    const call = parts.find((part) => part.is('call') && !this.isPure(part));
    return call ? { ...second, risk: 'A call in the condition is no longer made.' } : second;
  }

  private isPure(call: Node): boolean {
    const name = this.file.qualifiedName(call.get('function')) ?? '';
    return PURE_FUNCTIONS.includes(name) || PURE_QUERY.test(name);
  }
}

/** Puts an operand in place of its expression, without parentheses that then serve nothing. */
export function keepOperand(expression: Node, operand: Node): ReturnType<typeof replace> {
  const outer = wrapped(expression);
  const hasComments = outer.source.commentsIn(outer).length > 0;
  if (operand.text.includes('\n') || hasComments) return replace(expression, operand);
  return replace(outer, unwrapped(operand));
}
