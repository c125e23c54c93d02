/** `inside` and `not-inside`. */
import type { PythonFile } from '../engine/api/file.js';
import { verdictOn } from '../engine/api/receiver.js';
import type { Visitor } from '../engine/api/rewrite.js';
import type { Node } from '../syntax/node.js';
import { compileConditions, type Condition } from './conditions.js';
import { matchAt, type Match } from './match.js';
import { ParsedPattern } from './pattern.js';
import type { Pattern, Rule } from './rule.js';

type Spec = Pattern & Pick<Rule, 'variables'>;

/** A header alone, such as `with lock:`, stands for any body. */
export function enclosingPattern(text: string, variables?: readonly string[]): ParsedPattern {
  return new ParsedPattern(
    text.replace(/:\s*$/, () => ': $$$'),
    variables,
  );
}

export class Surroundings {
  private readonly inside: ParsedPattern[];
  private readonly outside: ParsedPattern[];
  private readonly conditions: Condition[];

  constructor(spec: Spec) {
    const parseAll = (texts: string | string[] = []): ParsedPattern[] =>
      [texts].flat().map((text) => enclosingPattern(text, spec.variables));
    this.inside = parseAll(spec.inside);
    this.outside = parseAll(spec['not-inside']);
    this.conditions = this.matter ? compileConditions(spec.where) : [];
  }

  get matter(): boolean {
    return this.inside.length + this.outside.length > 0;
  }

  /** A `$X` that `inner` has too must match the same code. */
  allow(target: Node, file: PythonFile, inner?: Match): boolean {
    const encloses = (outer: ParsedPattern): boolean => {
      for (let node = target.parent; node; node = node.parent) {
        const match = matchAt(outer, node, file, inner);
        if (match && this.meetsConditions(match, file, inner)) return true;
      }
      return false;
    };
    return (this.inside.length === 0 || this.inside.some(encloses)) && !this.outside.some(encloses);
  }

  narrowed(visitor: Visitor): Visitor {
    if (!this.matter) return visitor;
    return {
      looksAt: visitor.looksAt,
      check: (node, file) => (this.allow(node, file) ? visitor.check(node, file) : undefined),
    };
  }

  private meetsConditions(match: Match, file: PythonFile, inner?: Match): boolean {
    return this.conditions
      .filter(({ name }) => !inner?.captured(name))
      .every(({ name, fits, classes }) =>
        (match.captured(name) ?? []).every(
          (node) =>
            fits(node) &&
            (!classes || verdictOn(node, { classes, includesClass: true }, file) === 'yes'),
        ),
      );
  }
}
