/** Old methods of classes that come in many kinds, and whose instances often arrive from other files. */
import {
  argumentsOf,
  callOf,
  isBehindFeatureTest,
  isFallback,
  isRedefined,
  isTarget,
  manual,
  replace,
  safeUnless,
  unknownReceiver,
  verdictOn,
  type Finding,
  type Node,
  type PythonFile,
  type Returns,
  type Visitor,
} from '../../../src/engine/api/index.js';

export interface Receivers {
  /** The class and its well-known subclasses. */
  classes: readonly string[];
  returns?: Returns;
  /** Whether a value of unknown class is likely enough to be one that it should be listed. */
  isLikely(receiver: Node, file: PythonFile): boolean;
  /** For what the class of the value alone does not settle. Undefined leaves it to that. */
  verdict?(receiver: Node, file: PythonFile): 'yes' | 'unknown' | undefined;
}

export interface MethodUse {
  /** All of `receiver.name`. */
  node: Node;
  receiver: Node;
  name: Node;
  call: Node | undefined;
  /** The call's arguments, or undefined if there is no call or it has a splat. */
  values: Node[] | undefined;
  /** Whether one of the file's own classes gives the receiver this member. */
  defines(member: string): boolean;
}

/** What to do where the receiver is of the class. */
export type Change = (use: MethodUse, file: PythonFile) => Finding | undefined;

export function renameTo(to: string): Change {
  return ({ receiver, name, defines }, file) => {
    // The override would call itself.
    if (defines(to) && name.ancestor('function_definition')?.get('name')?.text === to)
      return undefined;
    const isOverridden =
      defines(to) || (/^(self$|super\b)/.test(receiver.text) && isRedefined(to, file));
    return safeUnless(isOverridden && `This file has a \`${to}\` of its own.`, replace(name, to));
  };
}

function doubted(finding: Finding, risk: string | false): Finding {
  return risk ? { ...finding, level: 'unsafe', message: risk } : finding;
}

function useOf(node: Node, receivers: Receivers, file: PythonFile): MethodUse {
  const [receiver, name] = node.children as [Node, Node];
  const call = callOf(node);
  const passed = call && argumentsOf(call);
  const ownClasses = file.typeOf(receiver, receivers.returns)?.definitions ?? [];
  return {
    node,
    receiver,
    name,
    call,
    values: passed?.hasSplat
      ? undefined
      : passed?.all.map((value) => (value.is('keyword_argument') && value.get('value')) || value),
    defines: (member) => ownClasses.some((own) => file.scopes.bindingsIn(own, member).length > 0),
  };
}

export function methodVisitor(
  receivers: Receivers,
  changes: Readonly<Record<string, Change>>,
  gone?: string,
): Visitor {
  const { classes, returns } = receivers;
  return {
    looksAt: { attributes: Object.keys(changes) },
    check(node, file) {
      if (isTarget(node) || isFallback(node)) return undefined;
      const use = useOf(node, receivers, file);
      const { receiver, name } = use;
      const verdict =
        receivers.verdict?.(receiver, file) ?? verdictOn(receiver, classes, file, returns, true);
      if (verdict === 'no' || use.defines(name.text)) return undefined;
      if (
        verdict === 'unknown' &&
        (!receivers.isLikely(receiver, file) || isBehindFeatureTest(node))
      )
        return undefined;
      const finding = changes[name.text]?.(use, file);
      if (!finding) return undefined;
      const through = [
        ...classes.flatMap((owner) => [
          `${owner}.${name.text}`,
          `override ${owner.split('.').at(-1)}.${name.text}`,
        ]),
        // The receiver is a mock if what gives it is one.
        ...Object.keys(returns ?? {}).flatMap((source) => [source, `.${source}`]),
      ];
      const inherited = receiver.text === 'self' ? name.text : undefined;
      const located = { ...finding, at: finding.at ?? name, gone, through, inherited };
      if (finding.level === 'manual')
        return verdict === 'yes' && !isBehindFeatureTest(node) ? located : undefined;
      const isShadowed = isRedefined(name.text, file);
      if (verdict === 'unknown')
        return isShadowed ? undefined : doubted(located, unknownReceiver(receiver, classes));
      return doubted(located, isShadowed && `This file also defines a \`${name.text}\`.`);
    },
  };
}

export function advise(advice: string): Change {
  return () => manual(advice);
}

export function mentions(file: PythonFile, ...words: string[]): boolean {
  return words.some((word) => file.source.lexed.words.has(word));
}
