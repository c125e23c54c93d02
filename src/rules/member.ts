import type { PythonFile } from '../engine/api/file.js';
import type { Finding } from '../engine/api/finding.js';
import type { Visitor } from '../engine/api/rewrite.js';
import { isBehindFeatureTest, isFallback } from '../semantics/context.js';
import { argumentsOf, type Arguments } from '../syntax/calls.js';
import type { Node } from '../syntax/node.js';
import { callOf, isTarget } from '../syntax/shapes.js';
import { unknownReceiver, verdictOn, type Knowledge } from './entries.js';

/** One read of `receiver.name`. */
export interface Member {
  node: Node;
  receiver: Node;
  name: Node;
  /** Absent where it is not called. */
  call?: Node;
  /** Empty where it is not called. */
  args: Arguments;
}

export interface MemberSpec extends Knowledge {
  names: readonly string[];
  classes: readonly string[];
  /** Words that must all occur in the file's code besides. */
  needs?: readonly string[];
}

/**
 * Looks at members of a library's classes. Where the receiver's class is unknown, a change becomes
 * unsafe and advice is withheld. `check` runs first, so it should turn down the wrong shapes cheaply.
 */
export function memberVisitor(
  spec: MemberSpec,
  check: (member: Member, file: PythonFile) => Finding | undefined,
): Visitor {
  const { names, classes, needs, returns } = spec;
  return {
    looksAt: { attributes: names, needs },
    check(node, file) {
      const [receiver, name] = node.children as [Node, Node];
      const call = callOf(node);
      const member = { node, receiver, name, call, args: argumentsOf(call ?? node) };
      const finding = isTarget(node) ? undefined : check(member, file);
      if (!finding || isFallback(node) || isBehindFeatureTest(node)) return undefined;
      // On the class itself, the first argument is the receiver.
      const verdict = file.refersTo(receiver, ...classes)
        ? 'no'
        : verdictOn(receiver, classes, file, returns, false, spec.lookAlikes);
      const isOverridden = file
        .typeOf(receiver, returns)
        ?.definitions.some(
          (definition) => file.scopes.bindingsIn(definition, name.text).length > 0,
        );
      if (verdict === 'no' || isOverridden) return undefined;
      if (verdict === 'yes') return { at: name, ...finding };
      if (finding.level === 'manual') return undefined;
      const message = [unknownReceiver(receiver, classes), finding.message ?? []].flat().join(' ');
      return { at: name, ...finding, level: 'unsafe', message };
    },
  };
}
